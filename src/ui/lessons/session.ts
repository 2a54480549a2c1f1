import { parseSceneText } from '../../scene/parse';
import { presetScene } from '../../scene/presets';
import type { Scene } from '../../scene/schema';
import { DEFAULT_LAYERS, DEFAULT_STAGE_OPTIONS } from '../../view/stage-options';
import { playSpan, releaseSpan } from '../present/play-span';
import { sizedForDevice } from '../state/device-size';
import { useImported } from '../state/imported-store';
import { useLayout } from '../state/layout-store';
import { setLoop, setSpeed } from '../state/playback';
import { openScene } from '../state/run-controller';
import { useRun } from '../state/run-store';
import { DEFAULT_PRESET, loadScene, useScene } from '../state/scene-store';
import { useStage } from '../state/stage-store';
import type { Step } from './lesson';

/** Holds the user's scene through a reload in mid-lesson. A scene carries its own version. */
const STORAGE_KEY = 'almc-ode:scene-before-lesson';

/** Gives back what the user had. Set for as long as a lesson has the stage. */
let giveBack: ((withScene: boolean) => void) | null = null;
let isLoadingStep = false;
let shown: Step | null = null;

export function showStep(step: Step): void {
  giveBack ??= borrowStage();
  shown = step;
  // Steps that share a scene share its run.
  if (useScene.getState().scene !== step.scene || useRun.getState().hold) {
    isLoadingStep = true;
    loadScene(step.scene);
    isLoadingStep = false;
  }
  // Undo then stays within the step, whose text would not describe an earlier scene.
  useScene.temporal.getState().clear();
  replayStep(step);
}

/** Plays the step's part of the run again, with the settings as they are now. */
export function replayStep({ play = {}, layers, selection }: Step): void {
  useStage.setState({ ...DEFAULT_STAGE_OPTIONS, layers: { ...DEFAULT_LAYERS, ...layers } });
  const { speed = 1, ...span } = play;
  setSpeed(speed);
  setLoop(false);
  playSpan(span, () => useStage.setState({ selection: selection ?? null }));
}

export const leaveLesson = () => useLayout.setState({ lesson: null, step: 1 });

function borrowStage() {
  const scene = storedScene() ?? sceneOnStage();
  const { pastStates, futureStates } = useScene.temporal.getState();
  const [stage, imported] = [useStage.getState(), useImported.getState()];
  const { speed, loop } = useRun.getState();
  withStorage((storage) => storage.setItem(STORAGE_KEY, JSON.stringify(scene)));
  useImported.setState(useImported.getInitialState());
  useLayout.setState({ view: 'stage' });

  return (withScene: boolean) => {
    releaseSpan();
    withStorage((storage) => storage.removeItem(STORAGE_KEY));
    setSpeed(speed);
    setLoop(loop);
    if (withScene) openScene(scene);
    useStage.setState({ ...(withScene ? stage : { layers: stage.layers }), selection: null });
    if (!useImported.getState().imported) useImported.setState(imported);
    // When another scene has taken the stage, the user's is one undo away.
    const kept = { scene, loads: useScene.getState().loads };
    useScene.temporal.setState(
      withScene ? { pastStates, futureStates } : { pastStates: [...pastStates, kept] },
    );
  };
}

/** A page that opens on a lesson has had no scene yet. */
function sceneOnStage(): Scene {
  const { scene, loads } = useScene.getState();
  return loads > 0 ? scene : sizedForDevice(presetScene(DEFAULT_PRESET));
}

const storedScene = () =>
  withStorage((storage): Scene | undefined => {
    const text = storage.getItem(STORAGE_KEY);
    return text ? parseSceneText(text) : undefined;
  });

/** Storage may be forbidden, full or stale, and a lesson does without it. */
function withStorage<T>(action: (storage: Storage) => T): T | undefined {
  try {
    return action(sessionStorage);
  } catch {
    return undefined;
  }
}

useLayout.subscribe(({ lesson }) => {
  if (!giveBack || lesson !== null) return;
  const end = giveBack;
  giveBack = null;
  end(true);
});

// A new run clears the picked point, which the step's text may be about.
useRun.subscribe((now, before) => {
  const selection = shown?.selection;
  if (giveBack && selection && now.run?.id !== before.run?.id)
    queueMicrotask(() => useStage.setState({ selection }));
});

// A scene from the gallery, a file or a link ends the lesson.
useScene.subscribe((now, before) => {
  if (!giveBack || isLoadingStep || now.loads === before.loads) return;
  const end = giveBack;
  giveBack = null;
  leaveLesson();
  // The history records this load only after its listeners have run.
  queueMicrotask(() => end(false));
});
