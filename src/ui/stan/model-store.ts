import { create } from 'zustand';
import { checkFileSize } from '../../io/file-size';
import { quote } from '../../scene/errors';
import { STAN_LIMITS } from '../../targets/stan/limits';
import { useScene } from '../state/scene-store';
import type { Texts } from './check-worker';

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
