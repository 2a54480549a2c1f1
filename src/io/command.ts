import { withStepsForSamples } from '../scene/flow-steps';
import { isRecord, patched } from '../scene/patch';
import { PRESETS } from '../scene/presets';
import { sceneFor } from '../scene/recipes';
import type { Patch, Scene, SpecOf } from '../scene/schema';
import { readyFor } from '../scene/tuning';
import { inspectFormula } from '../targets/formula/compile';

/** Settings that have a flag of their own. */
export const FLAGGED_SETTINGS = ['seed', 'particles', 'samples', 'method'] as const;

type Change = [path: string, value: unknown];

/** The command, for a POSIX shell, that runs this very scene. */
export function sceneCommand(scene: Scene, options: { engine?: 'gpu' | 'cpu' } = {}): string {
  const engine = options.engine ? ['--engine', options.engine] : [];
  const words = ['npx', 'almc-ode', 'run', ...sceneArguments(scene), ...engine, '--out', 'out'];
  return words.map(shellWord).join(' ');
}

/** The flags that describe a scene, starting from whichever preset makes them shortest. */
export function sceneArguments(scene: Scene): string[] {
  const { target } = scene;
  const isStart = (other: Scene['target']) =>
    other.kind === target.kind && typedIn(other) === typedIn(target);
  const wanted = target.kind === 'formula' ? { ...scene, target: withoutUnused(target) } : scene;
  const ways = PRESETS.filter((preset) => isStart(preset.scene.target)).map((preset) => [
    '--preset',
    preset.name,
    ...sceneChanges(preset.scene, wanted, preset.byHand).flatMap(flagFor),
  ]);
  if (wanted.target.kind === 'formula') ways.push(formulaArguments(wanted, wanted.target));
  if (target.kind === 'stan' && ways.length === 0) {
    const isJson = /^\s*\{/.test(target.data);
    const data = target.data.trim() ? ['--data', isJson ? 'data.json' : 'data.csv'] : [];
    return [
      '--model',
      'model.stan',
      ...data,
      ...settingChanges(sceneFor(target), scene).flatMap(flagFor),
    ];
  }
  return ways.sort((a, b) => a.join().length - b.join().length)[0];
}

function typedIn(target: Scene['target']): string | undefined {
  if (target.kind === 'stan') return target.program + target.data;
  return target.kind === 'formula' ? target.text : undefined;
}

/** The command line refuses a value for a name that the formula does not use. */
function withoutUnused(target: SpecOf<'formula'>): SpecOf<'formula'> {
  const { parameters: used } = inspectFormula(target.text, target.dimension);
  const entries = Object.entries(target.parameters).filter(([name]) => used.includes(name));
  return { ...target, parameters: Object.fromEntries(entries) };
}

function formulaArguments(scene: Scene, target: SpecOf<'formula'>): string[] {
  const { dimension, anyDimension } = inspectFormula(target.text, target.dimension);
  const bare = { ...target, dimension: anyDimension ? 2 : dimension, parameters: {} };
  // A terminal would act on a pasted control character, and a formula reads it as a space.
  const text = target.text.replace(/[^\P{Cc}\n]/gu, ' ');
  const start = { ...sceneFor(target), target: bare };
  return ['--formula', text, ...sceneChanges(start, scene).flatMap(flagFor)];
}

/** Setting the reference or a schedule turns self-tuning on or off, so the kind is then spelt out. */
function sceneChanges(from: Scene, to: Scene, byHand?: Patch<Scene>): Change[] {
  const { kind } = to.reference;
  const plain = settingChanges(from, to);
  if (!plain.some(([path]) => /^(reference|anneal)\./.test(path))) return plain;
  if (from.reference.kind !== 'fitted' && kind !== 'fitted') return plain;
  const switched = { reference: { kind } };
  return [
    ['reference.kind', kind],
    ...settingChanges(patched(readyFor(from, switched, byHand), switched), to),
  ];
}

/** `--samples` alone would bring its own number of flow steps. */
function settingChanges(from: Scene, to: Scene): Change[] {
  const { steps } = to.flow;
  const isUpset = steps === from.flow.steps && steps !== withStepsForSamples(from, to).flow.steps;
  return isUpset ? [...changes(from, to), ['flow.steps', steps]] : changes(from, to);
}

function changes(from: unknown, to: unknown, path = ''): Change[] {
  if (JSON.stringify(from) === JSON.stringify(to)) return [];
  const within = () =>
    Object.entries(to as object).flatMap(([key, value]) =>
      changes(Reflect.get(from as object, key), value, path ? `${path}.${key}` : key),
    );
  if (isRecord(from) && isRecord(to)) return within();
  const whole: Change[] = [[path, to]];
  if (!Array.isArray(from) || !Array.isArray(to) || from.length !== to.length) return whole;
  const parts = within();
  return JSON.stringify(parts).length < JSON.stringify(whole).length ? parts : whole;
}

function flagFor([path, value]: Change): string[] {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  const hasFlag = FLAGGED_SETTINGS.some((name) => name === path);
  return hasFlag ? [`--${path}`, text] : ['--set', `${path}=${text}`];
}

function shellWord(word: string): string {
  return /^[\w.+-][\w.+=-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
