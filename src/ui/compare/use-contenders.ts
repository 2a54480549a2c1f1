import { useEffect, useState } from 'react';
import { METHODS } from '../../methods/methods';
import { sceneFor } from '../../scene/recipes';
import type { Scene } from '../../scene/schema';
import { valueAt } from '../../scene/settings';
import { PAPER_METHOD } from '../methods/paper-method';
import { useImported } from '../state/imported-store';
import { progressOf } from '../state/run-aside';
import { useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { analyse } from '../worker/analysis-client';
import { contenderOf, type Contender } from './contender';
import { useSideRun, type SideRun } from './use-side-run';

/** The paper's own comparison. */
export const COMPARED = ['almc-ode', 'mc-ode', 'hmc'] as const;

/** The stage's run, in the form of a side run. */
export function useStageRun(): SideRun {
  const run = useRun((state) => state.run);
  const pending = useRun((state) => state.pending);
  const [ended, setEnded] = useState<SideRun['run']>(null);
  // Without its recording, which would count against the memory budget.
  if (run && run.status !== 'running' && run.id !== ended?.id) setEnded({ ...run, frames: [] });
  const latest = pending ?? run;
  const busy = pending !== null || run?.status === 'running';
  return { run: ended, busy, progress: latest ? progressOf(latest) : 0 };
}

/** A baseline ignores the annealing settings, so changing them must not run it again. */
function sceneOf(scene: Scene, method: Scene['method']): Scene {
  if (method === PAPER_METHOD) return { ...scene, method };
  const { anneal, flow } = sceneFor(scene.target);
  return { ...scene, method, anneal, flow, particles: 1, kernels: 'auto' };
}

function useMethod(scene: Scene, method: Scene['method']): Contender {
  const staged = useScene((state) => state.scene);
  const drivesFlow = useImported((state) => state.drivesFlow);
  const own = sceneOf(scene, method);
  const sizes = (of: Scene) => METHODS[method].sizes.map((path) => valueAt(of, path));
  const isStaged =
    !drivesFlow && staged.method === method && String(sizes(staged)) === String(sizes(scene));
  const stageRun = useStageRun();
  const sideRun = useSideRun(isStaged ? null : own);
  const fromStage = {
    ...stageRun,
    run: stageRun.run?.scene.method === method ? stageRun.run : null,
  };
  return contenderOf(
    METHODS[method].title,
    METHODS[method].note,
    own,
    isStaged ? fromStage : sideRun,
  );
}

type Drawn = Pick<Contender, 'samples' | 'score' | 'problem'>;

async function drawExactly(scene: Scene, signal: AbortSignal): Promise<Drawn> {
  const samples = await analyse((api) => api.exactDraws(scene, scene.samples, scene.seed), signal);
  if (!samples) return { samples, score: null, problem: 'This target has no exact draws.' };
  return {
    samples,
    score: await analyse((api) => api.score(scene, samples), signal),
    problem: null,
  };
}

function useExactDraws(scene: Scene): Contender {
  const { target, reference, samples, seed } = scene;
  const key = JSON.stringify({ target, reference, samples, seed });
  const [drawn, setDrawn] = useState<Drawn & { key: string }>();
  useEffect(() => {
    const control = new AbortController();
    void drawExactly(JSON.parse(key), control.signal)
      .catch((error: Error) => ({ samples: null, score: null, problem: error.message }))
      .then((outcome) => control.signal.aborted || setDrawn({ ...outcome, key }));
    return () => control.abort();
  }, [key]);
  const fits = drawn?.samples?.dimension === target.dimension || drawn?.key === key;
  return {
    name: 'Exact draws',
    note: 'the ideal',
    isExact: true,
    scene,
    run: null,
    busy: drawn?.key !== key,
    progress: 0,
    ...(drawn && fits ? drawn : { samples: null, score: null, problem: null }),
  };
}

/** The three methods and exact draws, on one scene. The quick ones are computed first. */
export function useContenders(scene: Scene): Contender[] {
  const exact = useExactDraws(scene);
  const third = useMethod(scene, COMPARED[2]);
  const first = useMethod(scene, COMPARED[0]);
  const second = useMethod(scene, COMPARED[1]);
  return [first, second, third, exact];
}
