import { create } from 'zustand';
import type { Scene } from '../../scene/schema';
import type { Run } from '../../view/recording';
import { useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';

/** The last full run before a schedule was reshaped, without its points. Charts draw it faintly. */
export const useGhost = create<{ ghost: Run | null }>(() => ({ ghost: null }));

/** Call it before changing a schedule. */
export function keepGhost(): void {
  const { run } = useRun.getState();
  if (run?.status !== 'done' || run.isPreview || run.scene !== useScene.getState().scene) return;
  const frames = run.frames.map((frame) => ({ ...frame, points: undefined }));
  useGhost.setState({ ghost: { ...run, frames, drivers: null, result: null } });
}

const apartFromSchedules = (scene: Scene) =>
  JSON.stringify({ ...scene, anneal: { ...scene.anneal, lambda: null, delta: null } });

// After any other change, the ghost would be a comparison with something else.
useScene.subscribe(({ scene, loads }, before) => {
  const { ghost } = useGhost.getState();
  if (!ghost) return;
  if (loads !== before.loads || apartFromSchedules(scene) !== apartFromSchedules(ghost.scene))
    useGhost.setState({ ghost: null });
});
