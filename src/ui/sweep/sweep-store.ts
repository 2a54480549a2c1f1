import { create } from 'zustand';
import type { Score } from '../../metrics/score-types';
import type { Run } from '../../view/recording';
import { runScene } from '../state/compute';
import { progressOf } from '../state/run-aside';
import type { SweepPlan, SweepRequest, SweepRun } from './sweep-plan';

export interface SweepPoint extends SweepRun {
  score: Score | null;
  /** ESS over n. */
  essShare?: number;
  error: string | null;
}

interface SweepState {
  /** The form, as last edited. */
  request: SweepRequest | null;
  plan: SweepPlan | null;
  points: SweepPoint[];
  /** Set while the sweep runs. */
  control: AbortController | null;
  /** The share of the current run that is done. */
  progress: number;
}

/** It outlives the view, so a point can be loaded on the stage and the sweep returned to. */
export const useSweep = create<SweepState>(() => ({
  request: null,
  plan: null,
  points: [],
  control: null,
  progress: 0,
}));

export function cancelSweep(): void {
  useSweep.getState().control?.abort();
  useSweep.setState({ control: null, progress: 0 });
}

export async function startSweep(plan: SweepPlan): Promise<void> {
  cancelSweep();
  const control = new AbortController();
  const { signal } = control;
  useSweep.setState({ plan, points: [], control });
  const onUpdate = (run: Run) => useSweep.setState({ progress: progressOf(run) });
  try {
    for (const planned of plan.runs) {
      const { result, score, error } = await runScene(planned.scene, {
        signal,
        onUpdate,
        score: { metrics: ['shareError', 'ksdV'] },
      });
      signal.throwIfAborted();
      const essShare = result?.particles ? result.ess! / result.particles.count : undefined;
      const point = { ...planned, score, essShare, error };
      useSweep.setState(({ points }) => ({ points: [...points, point], progress: 0 }));
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    if (!signal.aborted) cancelSweep();
  }
}
