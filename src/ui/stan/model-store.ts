import { create } from 'zustand';
import { checkFileSize } from '../../io/file-size';
import { quote } from '../../scene/errors';
import { parseScene } from '../../scene/parse';
import { sceneFor } from '../../scene/recipes';
import { STAN_LIMITS } from '../../targets/stan/limits';
import { sizedForDevice } from '../state/device-size';
import { openScene } from '../state/run-controller';
import { useScene } from '../state/scene-store';
import { connect, type Connection } from '../worker/connect';
import type { Check, CheckApi, Texts } from './check-worker';

interface ModelState {
  isOpen: boolean;
  /** What has been typed or dropped, but not yet run. It outlives the dialog. */
  draft: Texts | null;
  /** Why a file could not be opened. */
  fileProblem: string | null;
}

export const useModel = create<ModelState>(() => ({
  isOpen: false,
  draft: null,
  fileProblem: null,
}));

export const openModelEditor = () => useModel.setState({ isOpen: true });
export const closeModelEditor = () => useModel.setState({ isOpen: false, fileProblem: null });
export const discardDraft = () => useModel.setState({ draft: null });

export function currentTexts(): Texts {
  const { target } = useScene.getState().scene;
  const { program, data } =
    useModel.getState().draft ?? (target.kind === 'stan' ? target : { program: '', data: '' });
  return { program, data };
}

export function editTexts(change: Partial<Texts>): void {
  useModel.setState({ draft: { ...currentTexts(), ...change }, fileProblem: null });
}

let checker: Connection<CheckApi> | undefined;

export function checkTexts(texts: Texts): Promise<Check> {
  if (!checker?.isAlive)
    checker = connect(
      new Worker(new URL('./check-worker.ts', import.meta.url), { type: 'module' }),
    );
  return checker
    .call<Check>((api) => api.check(texts))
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

/** Puts a file's text into the draft, and says whether it could. */
export async function readInto(part: keyof Texts, file: File): Promise<boolean> {
  try {
    checkFileSize(
      file.size,
      part === 'data' ? STAN_LIMITS.dataLength : 4 * STAN_LIMITS.programLength,
    );
    const { decodeText } = await import('../../io/decode-text');
    editTexts({ [part]: decodeText(new Uint8Array(await file.arrayBuffer())) });
    return true;
  } catch (error) {
    const fileProblem = `${quote(file.name)} was not opened. ${(error as Error).message}`;
    useModel.setState({ isOpen: true, fileProblem });
    return false;
  }
}
