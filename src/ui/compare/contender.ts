import type { Score } from '../../metrics/score-types';
import type { Points } from '../../numerics/points';
import type { Scene } from '../../scene/schema';
import type { Run } from '../../view/recording';
import type { SideRun } from './use-side-run';

/** One column of a comparison. */
export interface Contender {
  name: string;
  /** What it is, in a few words. */
  note: string;
  scene: Scene;
  samples: Points | null;
  score: Score | null;
  /** Null for exact draws, and until a run has ended. */
  run: Run | null;
  isExact?: boolean;
  /** Why there are no samples. */
  problem: string | null;
  busy: boolean;
  progress: number;
}

/** While a new run is computed the old one stays on show, unless it is of another kind of target. */
export function contenderOf(name: string, note: string, scene: Scene, side: SideRun): Contender {
  const run = side.run && isAlike(side.run.scene, scene) ? side.run : null;
  return {
    ...side,
    name,
    note,
    scene,
    run,
    samples: run?.result?.samples ?? null,
    score: run?.score ?? null,
    problem: side.busy ? null : (run?.error ?? null),
  };
}

/** Whether two scenes' points can be drawn on the same axes. */
export const isAlike = ({ target: a }: Scene, { target: b }: Scene) =>
  a.kind === b.kind && a.dimension === b.dimension;
