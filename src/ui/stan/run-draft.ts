import { parseScene } from '../../scene/parse';
import { sceneFor } from '../../scene/recipes';
import { sizedForDevice } from '../state/device-size';
import { openScene } from '../state/run-controller';
import { useScene } from '../state/scene-store';
import { connect, type Connection } from '../worker/connect';
import type { Check, CheckApi, Texts } from './check-worker';
import { loadStan } from './compiler-on-demand';
import { currentTexts, useModel } from './model-store';

let checker: Connection<CheckApi> | undefined;

export function checkTexts(texts: Texts): Promise<Check> {
  if (!checker?.isAlive)
    checker = connect(
      new Worker(new URL('./check-worker.ts', import.meta.url), { type: 'module' }),
    );
  // The page needs the compiler too, to show a program that passes.
  return Promise.all([checker.call<Check>((api) => api.check(texts)), loadStan()])
    .then(([check]) => check)
    .catch((error: Error): Check => {
      const message = `The program could not be compiled. ${error.message}`;
      return { fault: { within: 'program', message, start: 0, end: 0 } };
    });
}

/** Runs the draft if it compiles, and otherwise shows it with its fault. Says whether it runs. */
export async function runDraft(): Promise<boolean> {
  const { draft } = useModel.getState();
  const check = await checkTexts(currentTexts());
  if (useModel.getState().draft !== draft) return false;
  useModel.setState(check.fault ? { isOpen: true } : { isOpen: false, draft: null });
  if (check.fault) return false;
  const { scene } = useScene.getState();
  const target = check.spec;
  const keepsSettings = scene.target.kind === 'stan' && scene.target.dimension === target.dimension;
  openScene(parseScene(keepsSettings ? { ...scene, target } : sizedForDevice(sceneFor(target))));
  return true;
}
