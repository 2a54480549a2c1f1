import { useScene } from '../state/scene-store';
import { currentTexts, openModelEditor, readInto, useModel } from './model-store';
import { runDraft } from './run-draft';

/** Stan's output opens with a few kilobytes of comments, and then its header. */
const HEAD_BYTES = 65_536;

/** `expectsData` is true beside a program, or while one is being edited. */
async function isData(file: File, expectsData: boolean): Promise<boolean> {
  const head = await file
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => '');
  if (/\.json$/i.test(file.name)) {
    const isScene = /"(target|scene)"\s*:\s*\{|"preset"\s*:\s*"/.test(head);
    return !isScene && (expectsData || useScene.getState().scene.target.kind === 'stan');
  }
  return expectsData && /\.(csv|tsv|txt|R)$/i.test(file.name) && !head.includes('lp__');
}

/** Takes a Stan program and its data from among dropped files, and gives back those left to read. */
export async function withoutModelFiles(files: File[]): Promise<File[]> {
  const { isOpen } = useModel.getState();
  const program = files.find(({ name }) => /\.stan$/i.test(name));
  const roles = await Promise.all(
    files.map((file) => isData(file, isOpen || program !== undefined)),
  );
  const candidates = files.filter((_, k) => roles[k]);
  const data = candidates.find(({ name }) => /\.json$/i.test(name)) ?? candidates.at(0);
  if (!program && !data) return files;
  const isRead =
    (!program || (await readInto('program', program))) && (!data || (await readInto('data', data)));
  const others = files.filter((file) => file !== program && file !== data);
  // An open editor stays open. Samples can only be checked against a program that runs.
  if (!isRead || (isOpen && others.length === 0)) return [];
  // Another program's data may happen to fit, so they are shown before they are used.
  if (!data && currentTexts().data.trim() !== '') {
    openModelEditor();
    return [];
  }
  return (await runDraft()) ? others : [];
}
