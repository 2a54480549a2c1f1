import { useMemo } from 'react';
import type { Scene } from '../../scene/schema';
import { useRun } from '../state/run-store';
import type { Chosen } from './schedule-curve';

/** What the run on show has chosen so far. It is `final` once that run is this scene's, and done. */
export function useChosen(scene: Scene): { chosen?: Chosen; final: boolean } {
  const adapts = [scene.anneal.lambda.shape, scene.anneal.delta.shape].includes('adaptive');
  const run = useRun((state) => (adapts ? state.run : null));
  const frames = run?.frames;
  const chosen = useMemo(() => {
    const steps = frames?.filter((frame) => frame.phase === 'anneal').slice(1);
    if (!steps?.length) return undefined;
    return { lambda: steps.map((at) => at.lambda), delta: steps.map((at) => at.delta) };
  }, [frames]);
  return { chosen, final: Boolean(chosen) && run?.scene === scene && run.status === 'done' };
}
