import { withStepsForSamples } from '../../scene/flow-steps';
import { parseScene } from '../../scene/parse';
import type { Scene } from '../../scene/schema';
import { deviceProfile, watchRun } from './run-store';
import { useScene } from './scene-store';

const MOST_POINTS = 1_000_000;
const GROWTH = { least: 1.5, most: 4 };

/** The scene at the size that should take `wanted` seconds, or null if it is near that already. */
export function grown(scene: Scene, seconds: number, wanted: number): Scene | null {
  // All-pairs sums are the dearest case: their cost goes as the square of the size.
  const factor = Math.min(
    Math.sqrt(wanted / seconds),
    GROWTH.most,
    MOST_POINTS / Math.max(scene.particles, scene.samples),
  );
  if (!(factor >= GROWTH.least)) return null;
  const sized = (count: number) => Number((factor * count).toPrecision(2));
  const larger = { ...scene, particles: sized(scene.particles), samples: sized(scene.samples) };
  return parseScene(withStepsForSamples(scene, larger));
}

/** Grows the scene that the page opened with, run by run, until it is large enough or is edited. */
export function growFirstRun(): void {
  let { scene } = useScene.getState();
  const stop = watchRun(['run'], ({ run }) => {
    if (useScene.getState().scene !== scene) return stop();
    if (run?.scene !== scene || !run.result) return;
    const larger = grown(scene, run.result.seconds, deviceProfile().firstRunSeconds);
    if (!larger) return stop();
    // After the other listeners have seen this run, and with nothing to undo.
    queueMicrotask(() => {
      useScene.setState({ scene: (scene = larger) });
      useScene.temporal.getState().clear();
    });
  });
}
