import { create } from 'zustand';
import { checkFileSize } from '../../io/file-size';
import type { SampleFile } from '../../io/sample-types';
import { sideKindOf } from '../../io/side-files';
import { LIMITS } from '../../scene/limits';
import { loadStan } from '../stan/compiler-on-demand';
import { setImported } from '../state/imported-store';
import { setView, useLayout } from '../state/layout-store';
import { openScene } from '../state/run-controller';
import { useScene } from '../state/scene-store';
import { connect, type Connection } from '../worker/connect';
import type { Answers, Candidate } from './column-choices';
import type { ReadApi, Reading } from './read-worker';

/** Files on their way in. There is no `reading` while the worker is at them. */
export interface Attempt {
  files: File[];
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

export const namesOf = ([first, ...others]: File[]) =>
  others.length > 0 ? `${first.name} and ${others.length} more` : first.name;

/** Files that were refused stay in the attempt, so that a missing side file can be added to them. */
export function addFiles(added: File[]): void {
  const { attempt } = useImport.getState();
  const isSide = ({ name }: File) => sideKindOf(name) !== undefined;
  const earlier = attempt?.reading ? attempt.files : [];
  const completes = earlier.some(isSide)
    ? earlier.every(isSide) && !added.some(isSide)
    : added.every(isSide);
  const files = completes ? [...earlier, ...added] : added;
  // A browser gives the files in any order, and the first names them all.
  const byName = (a: File, b: File) => a.name.localeCompare(b.name, 'en', { numeric: true });
  if (added.length > 0)
    void importFiles(
      files.toSorted((a, b) => Number(isSide(a)) - Number(isSide(b)) || byName(a, b)),
    );
}

/** Each attempt gets a worker of its own: ending it cancels the read and frees its memory. */
export async function importFiles(files: File[], answers: Answers = {}): Promise<void> {
  reader?.close();
  const attempt = { files, answers };
  if (files.length === 1 && /\.json$/i.test(files[0].name)) return openAsScene(attempt);
  useImport.setState({ isOpen: true, attempt });
  const { target } = useScene.getState().scene;
  const worker = new Worker(new URL('./read-worker.ts', import.meta.url), { type: 'module' });
  const connection = (reader = connect<ReadApi>(worker));
  const reading = await connection
    .call<Reading>((api) => api.read(files, answers, target))
    .catch((error: Error): Reading => {
      return { outcome: 'refused', message: `The file could not be read. ${error.message}` };
    });
  connection.close();
  if (useImport.getState().attempt !== attempt) return;
  if (reading.outcome !== 'read') return useImport.setState({ attempt: { ...attempt, reading } });
  const { points, ...facts } = reading.samples;
  setImported({ name: namesOf(files), points, chains: facts.chains });
  if (useLayout.getState().view !== 'dimensions') setView('stage');
  const loaded = { ...attempt, ...facts, candidates: reading.candidates };
  useImport.setState({ isOpen: false, attempt: null, loaded });
}

/** A dropped JSON file is a scene, not samples. */
async function openAsScene(attempt: Attempt): Promise<void> {
  try {
    checkFileSize(attempt.files[0].size, LIMITS.sceneBytes);
    const [{ readSceneFile }] = await Promise.all([import('../../io/scene-file'), loadStan()]);
    openScene(readSceneFile(new Uint8Array(await attempt.files[0].arrayBuffer())));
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
  const { files, answers, candidates } = loaded;
  const reading = { outcome: 'columns', message: '', candidates } as const;
  useImport.setState({ isOpen: true, attempt: { files, answers, reading } });
}
