import { create } from 'zustand';
import { checkFileSize } from '../../io/file-size';
import type { SampleFile } from '../../io/sample-types';
import { LIMITS } from '../../scene/limits';
import { shownDimension } from '../../view/coordinates';
import { setImported } from '../state/imported-store';
import { setView } from '../state/layout-store';
import { openScene } from '../state/run-controller';
import { useScene } from '../state/scene-store';
import { connect, type Connection } from '../worker/connect';
import type { Answers, Candidate } from './column-choices';
import type { ReadApi, Reading } from './read-worker';

/** A file on its way in. It has no `reading` while the worker is at it. */
export interface Attempt {
  file: File;
  answers: Answers;
  reading?: Exclude<Reading, { outcome: 'read' }>;
}

interface ImportState {
  isOpen: boolean;
  attempt: Attempt | null;
  /** How the points on show were read. */
  loaded: (Attempt & Omit<SampleFile, 'points'> & { candidates: Candidate[] }) | null;
}

export const useImport = create<ImportState>(() => ({
  isOpen: false,
  attempt: null,
  loaded: null,
}));

let reader: Connection<ReadApi> | undefined;

export const openImport = () => useImport.setState({ isOpen: true });

export function closeImport(): void {
  reader?.close();
  useImport.setState({ isOpen: false, attempt: null });
}

/** Each file gets a worker of its own: ending it cancels the read and frees its memory. */
export async function importFile(file: File, answers: Answers = {}): Promise<void> {
  reader?.close();
  const attempt = { file, answers };
  if (/\.json$/i.test(file.name)) return openAsScene(attempt);
  useImport.setState({ isOpen: true, attempt });
  const dimension = shownDimension(useScene.getState().scene.target);
  const worker = new Worker(new URL('./read-worker.ts', import.meta.url), { type: 'module' });
  const connection = (reader = connect<ReadApi>(worker));
  const reading = await connection
    .call<Reading>((api) => api.read(file, { ...answers, dimension }))
    .catch((error: Error): Reading => {
      return { outcome: 'refused', message: `The file could not be read. ${error.message}` };
    });
  connection.close();
  if (useImport.getState().attempt !== attempt) return;
  if (reading.outcome !== 'read') return useImport.setState({ attempt: { ...attempt, reading } });
  const { points, ...facts } = reading.samples;
  setImported({ name: file.name, points });
  setView('stage');
  const loaded = { ...attempt, ...facts, candidates: reading.candidates };
  useImport.setState({ isOpen: false, attempt: null, loaded });
}

/** A dropped JSON file is a scene, not samples. */
async function openAsScene(attempt: Attempt): Promise<void> {
  try {
    checkFileSize(attempt.file.size, LIMITS.sceneBytes);
    const { readSceneFile } = await import('../../io/scene-file');
    openScene(readSceneFile(new Uint8Array(await attempt.file.arrayBuffer())));
    closeImport();
  } catch (error) {
    const message = `The file was not opened as a scene. ${(error as Error).message}`;
    useImport.setState({
      isOpen: true,
      attempt: { ...attempt, reading: { outcome: 'refused', message } },
    });
  }
}

/** Asks again about the file on show, for a weight column that its header did not announce. */
export function reconsiderColumns(): void {
  const { loaded } = useImport.getState();
  if (!loaded) return;
  const { file, answers, candidates } = loaded;
  const reading = { outcome: 'columns', message: '', candidates } as const;
  useImport.setState({ isOpen: true, attempt: { file, answers, reading } });
}
