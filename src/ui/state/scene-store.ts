import { temporal } from 'zundo';
import { create, useStore } from 'zustand';
import { InputError } from '../../scene/errors';
import { withStepsForSamples } from '../../scene/flow-steps';
import { parseScene } from '../../scene/parse';
import { patched } from '../../scene/patch';
import { presetScene } from '../../scene/presets';
import type { Patch, Scene } from '../../scene/schema';
import { withSetting } from '../../scene/settings';
import { sizedForDevice } from './device-size';

export const DEFAULT_PRESET = 'mixture-20';
const UNDO_STEPS = 200;
/** Key presses closer together than this are one gesture. */
const GESTURE_PAUSE_MS = 800;

interface SceneState {
  scene: Scene;
  /** Counts the scenes loaded whole, which play from the start. An edit keeps the cursor's place. */
  loads: number;
}

export const useScene = create<SceneState>()(
  temporal(() => ({ scene: sizedForDevice(presetScene(DEFAULT_PRESET)), loads: 0 }), {
    limit: UNDO_STEPS,
    equality: (before, after) => before.scene === after.scene,
  }),
);

export interface EditOptions {
  /** Edits with the same name, in one drag or in quick succession, are undone together. */
  gesture?: string;
}

const gesture = { name: undefined as string | undefined, at: 0, pointerIsDown: false };

export function trackPointer(isDown: boolean): void {
  gesture.pointerIsDown = isDown;
  if (isDown) gesture.name = undefined;
}

/** Changes the scene. If the result is not valid, nothing changes and the reason is returned. */
export function editScene(
  change: Patch<Scene> | ((scene: Scene) => Scene),
  options: EditOptions = {},
): string | null {
  const before = useScene.getState().scene;
  let scene: Scene;
  try {
    scene = parseScene(typeof change === 'function' ? change(before) : patched(before, change));
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  if (JSON.stringify(scene) === JSON.stringify(before)) return null;
  const now = performance.now();
  const continues =
    options.gesture !== undefined &&
    options.gesture === gesture.name &&
    (gesture.pointerIsDown || now - gesture.at < GESTURE_PAUSE_MS);
  Object.assign(gesture, { name: options.gesture, at: now });
  const history = useScene.temporal.getState();
  if (continues) history.pause();
  useScene.setState({ scene });
  history.resume();
  return null;
}

/** `editScene` for one dotted path, which also names the gesture. */
export const setSetting = (path: string, value: unknown) =>
  editScene((scene) => withStepsForSamples(scene, withSetting(scene, path, value)), {
    gesture: path,
  });

/** Replaces the scene by a valid one, and plays it from the start. */
export function loadScene(scene: Scene): void {
  gesture.name = undefined;
  useScene.setState(({ loads }) => ({ scene, loads: loads + 1 }));
}

/** Loads a preset at a size that suits this device. */
export function loadPreset(name: string, changes: Patch<Scene> = {}): void {
  loadScene(parseScene(patched(sizedForDevice(presetScene(name)), changes)));
}

export function reseed(): void {
  editScene((scene) => ({ ...scene, seed: (scene.seed + 1) % 2 ** 32 }));
}

function travel(direction: 'undo' | 'redo'): void {
  gesture.name = undefined;
  useScene.temporal.getState()[direction]();
}

export const undo = () => travel('undo');
export const redo = () => travel('redo');
export const useCanUndo = () => useStore(useScene.temporal, (at) => at.pastStates.length > 0);
export const useCanRedo = () => useStore(useScene.temporal, (at) => at.futureStates.length > 0);
