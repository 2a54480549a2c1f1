import { METHODS } from '../../methods/methods';
import { equallyWeighted } from '../../numerics/points';
import type { EngineChoice } from '../../scene/engine-choice';
import type { Scene } from '../../scene/schema';
import { shownDimension } from '../../view/coordinates';
import type { Run } from '../../view/recording';
import { createQueue } from '../worker/connect';
import { compute, newRun } from './compute';
import { heavyWarning } from './cost';
import { sizedForDevice, sizedForPreview } from './device-size';
import { afterUpdate, type Opening } from './hand-over';
import { useImported } from './imported-store';
import { rationed } from './picture-clock';
import { presetOf } from './preset-of';
import { deviceProfile, useRun, writeRun, type Hold } from './run-store';
import { loadScene, useScene } from './scene-store';
import { useStage } from './stage-store';
import { prefersReducedMotion } from './theme';

const enqueue = createQueue();
let stop = new AbortController();
let opening: Opening = 'start';
/** Set during a drag. A preview runs to its end, or a moving pointer would never see one. */
let preview: { isBusy: boolean; of: Scene | null } | null = null;

/** Keeps a run of the current scene going. */
export function startRunController(): void {
  useScene.subscribe((now, before) => {
    if (now.loads !== before.loads || shapeOf(now.scene) !== shapeOf(before.scene)) {
      opening = 'start';
      useStage.setState({ camera: null, hoveredMode: null });
    }
    if (preview?.isBusy) return;
    const { hold } = useRun.getState();
    if (hold?.reason !== 'heavy' || hold.scene !== now.scene) rerun();
  });
  useImported.subscribe((now, before) => {
    if (now.drivesFlow === before.drivesFlow) return;
    opening = 'start';
    if (!useRun.getState().hold) rerun();
  });
}

/** Computes the current scene afresh, even if it was held. */
export function rerun(): void {
  stop.abort();
  const { signal } = (stop = new AbortController());
  const { scene } = useScene.getState();
  const particles = importedDrivers(scene);
  const start = newRun(preview ? sizedForPreview(scene) : scene, particles !== undefined);
  if (preview) start.isPreview = true;
  const options = { signal, record: true, particles, onUpdate: rationed(show, signal) };
  if (useRun.getState().run?.status === 'failed') opening = 'start';
  show(start);
  const ended = enqueue(signal, () => compute(start, options)).catch((error: Error) => {
    if (!signal.aborted) show({ ...start, status: 'failed', error: error.message });
  });
  if (!preview) return;
  const mine: typeof preview = { isBusy: true, of: scene };
  preview = mine;
  void ended.then(() => {
    mine.isBusy = false;
    if (preview === mine && useScene.getState().scene !== scene) rerun();
  });
}

/** Until `endPreviews`, edits get small runs that keep up with a pointer. */
export function startPreviews(): void {
  preview ??= { isBusy: false, of: null };
}

/** Follows any previews with the full run. */
export function endPreviews(): void {
  const last = preview;
  preview = null;
  if (last?.of && !useRun.getState().hold) rerun();
}

/** Stops computing, until the scene changes or `rerun` is called. */
export function holdRun(hold: Hold): void {
  stop.abort();
  writeRun({ hold, pending: null, ...(hold.reason !== 'starting' && { run: null }) });
}

/** Loads a scene that came from outside. Heavy work waits for a click. */
export function openScene(scene: Scene): void {
  const message = !isGalleryScene(scene) && heavyWarning(scene, deviceProfile());
  if (message) holdRun({ reason: 'heavy', message, scene });
  else if (useRun.getState().hold) holdRun({ reason: 'starting' });
  loadScene(scene);
}

export function chooseEngine(engineChoice: EngineChoice): void {
  writeRun({ engineChoice });
  if (!useRun.getState().hold) rerun();
}

export const notify = (notice: string | null) => writeRun({ notice });

export const pinRun = (run: Run | null) =>
  writeRun({ pinned: run && { ...run, frames: [], drivers: null } });

function show(run: Run): void {
  const next = afterUpdate(useRun.getState(), run, opening, prefersReducedMotion());
  opening = next.opening;
  if (next.isReplaced) useStage.setState({ selection: null });
  writeRun({ ...next.changes, hold: null });
}

/** Runs of different shapes have no place in common. */
const shapeOf = (scene: Scene) =>
  [
    scene.method,
    scene.target.kind,
    scene.target.dimension,
    METHODS[scene.method].phases(scene).length,
  ].join();

/** The gallery runs these unasked. Those with many steps are known failures, which stop early. */
function isGalleryScene(scene: Scene): boolean {
  const { particles, samples } = sizedForDevice(scene);
  const isSized = particles === scene.particles && samples === scene.samples;
  return isSized && Boolean(presetOf(scene)?.unchanged);
}

function importedDrivers({ target }: Scene) {
  const { imported, drivesFlow } = useImported.getState();
  if (!drivesFlow || imported?.points.dimension !== shownDimension(target)) return undefined;
  return 'logWeights' in imported.points ? imported.points : equallyWeighted(imported.points);
}
