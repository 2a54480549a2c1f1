import { equallyWeighted } from '../../numerics/points';
import type { Scene } from '../../scene/schema';
import { lastFrameInSight } from '../../view/camera';
import { frameAt, indexOfPlace, type Run } from '../../view/recording';
import { createQueue } from '../worker/connect';
import { compute, newRun } from '../worker/run-scene';
import { useEngine } from './engine-store';
import { sceneChanged, useGate } from './gate-store';
import { useImported } from './imported-store';
import { pacedUpdates } from './paced-updates';
import { usePlayback } from './playback-store';
import { useRun } from './run-store';
import { useScene } from './scene-store';
import { useStage } from './stage-store';
import { prefersReducedMotion } from './theme-store';

const enqueue = createQueue();
let stop = new AbortController();
/** True until the next run is shown, if it is to play from its start. */
let replays = true;
/** With reduced motion, the run whose end is to be shown when it is ready. */
let skipsToEnd: number | null = null;

/** Keeps a run of the current scene going. */
export function startRunner(): void {
  useScene.subscribe((now, before) => {
    if (now.loads !== before.loads || shapeOf(now.scene) !== shapeOf(before.scene)) {
      replays = true;
      useStage.setState({ camera: null, hoveredMode: null });
    }
    // Opening the gate recomputes, as below.
    sceneChanged();
  });
  useGate.subscribe(recompute);
  useEngine.subscribe((now, before) => now.choice !== before.choice && recompute());
  useImported.subscribe((now, before) => {
    if (now.drivesFlow === before.drivesFlow) return;
    replays = true;
    recompute();
  });
}

/** Runs of different shapes have no place in common. */
const shapeOf = ({ method, target }: Scene) => `${method} ${target.kind} ${target.dimension}`;

function recompute(): void {
  stop.abort();
  const { gate } = useGate.getState();
  if (gate) {
    useRun.setState(gate.reason === 'starting' ? { pending: null } : { run: null, pending: null });
    return;
  }
  const { signal } = (stop = new AbortController());
  const start = newRun(useScene.getState().scene);
  const particles = importedDrivers(start.scene);
  const options = { signal, record: true, particles, onUpdate: pacedUpdates(onUpdate, signal) };
  if (useRun.getState().run?.status === 'failed') replays = true;
  onUpdate(start);
  enqueue(signal, () => compute(start, options)).catch((error: Error) => {
    if (!signal.aborted) onUpdate({ ...start, status: 'failed', error: error.message });
  });
}

function importedDrivers({ target }: Scene) {
  const { imported, drivesFlow } = useImported.getState();
  if (!drivesFlow || imported?.points.dimension !== target.dimension) return undefined;
  return 'logWeights' in imported.points ? imported.points : equallyWeighted(imported.points);
}

function onUpdate(run: Run): void {
  const shown = useRun.getState().run;
  // Frames are lost when a run begins again on another device. The old ones stay until it catches up.
  if (shown?.id === run.id && run.frames[0] === shown.frames[0]) return show(run);
  if (!shown || shown.frames.length === 0) replays = true;
  const cursor = cursorIn(run, shown);
  if (cursor === null) return useRun.setState({ pending: run });
  if (replays) {
    skipsToEnd = prefersReducedMotion() ? run.id : null;
    replays = false;
    useRun.setState({ run, pending: null });
    usePlayback.setState({ cursor, playing: skipsToEnd === null });
  } else usePlayback.setState({ cursor });
  useStage.setState({ selection: null });
  show(run);
}

/** Where the cursor goes if `run` replaces the one on show, or null if it is too soon for that. */
function cursorIn(run: Run, shown: Run | null): number | null {
  const { cursor } = usePlayback.getState();
  const isOver = run.status !== 'running';
  if (replays) return isOver || run.frames.length > 0 || !shown ? 0 : null;
  const place = frameAt(shown, cursor);
  const isAtEnd = shown?.status === 'done' && cursor >= shown.frames.length - 1;
  const index = place && !isAtEnd ? indexOfPlace(run, place) : -1;
  if (index >= 0) return index;
  return isOver ? Math.max(0, run.frames.length - 1) : null;
}

function show(run: Run): void {
  const before = useRun.getState().run;
  useRun.setState({ run, pending: null });
  const { cursor, playing } = usePlayback.getState();
  if (run.status === 'failed' && (before?.status !== 'failed' || before === run))
    usePlayback.setState({ cursor: lastFrameInSight(run), playing: false });
  if (run.status === 'done' && skipsToEnd !== null) {
    skipsToEnd = null;
    if (cursor === 0 && !playing) usePlayback.setState({ cursor: run.frames.length - 1 });
  }
}
