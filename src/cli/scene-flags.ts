import type { Command } from 'commander';
import { FLAGGED_SETTINGS } from '../io/command';
import { readSceneFile } from '../io/scene-file';
import { InputError, quote, unknownName } from '../scene/errors';
import { withStepsForSamples } from '../scene/flow-steps';
import { LIMITS } from '../scene/limits';
import { parseScene } from '../scene/parse';
import { presetReadyFor } from '../scene/presets';
import type { Scene } from '../scene/schema';
import { parseNumber, valueAt, withSetting } from '../scene/settings';
import { readyFor } from '../scene/tuning';
import { createTarget } from '../targets/create-target';
import { FormulaError, formulaSpec, inspectFormula } from '../targets/formula/compile';
import { addModelFlags, modelScene, type ModelFlags } from './model-flags';
import { about } from '../io/about';
import { readFile } from './read-file';

export interface SceneFlags
  extends ModelFlags, Partial<Pick<Scene, (typeof FLAGGED_SETTINGS)[number]>> {
  preset?: string;
  formula?: string;
  budget?: number;
  set?: Assignment[];
}

type Assignment = [path: string, text: string];

const PARAMETERS = 'target.parameters.';
/** Settings that count something, in which 10,000 and 10.000 both mean ten thousand. */
const COUNTS =
  /(^|\.)(seed|particles|samples|\w*[sS]teps|hold|\w*[mM]oves|draws|burnIn|budget|chains|walkers|maxRungs)$/;

export function addSceneFlags(command: Command): Command {
  command
    .option('--preset <name>', 'a built-in scene; "almc-ode presets" lists them')
    .option('--formula <text>', 'a log density, such as "-x^2/2 - y^2/2"');
  return addModelFlags(command).option(
    '--set <path=value>',
    'change any setting of the scene; repeatable',
    addAssignment,
  );
}

function addAssignment(text: string, earlier: Assignment[] = []): Assignment[] {
  const at = text.indexOf('=');
  if (at < 1) {
    throw new InputError(`--set takes path=value, such as flow.steps=64, not ${quote(text)}.`);
  }
  return [...earlier, [text.slice(0, at).trim(), text.slice(at + 1)]];
}

/** The checked scene that a file, a preset or a formula describes, with the flags laid over it. */
export async function sceneFrom(file: string | undefined, flags: SceneFlags): Promise<Scene> {
  const assignments = flags.set ?? [];
  const start = readyFor(await startingScene(file, flags), groupsSetBy(assignments));
  let scene = start;
  for (const name of FLAGGED_SETTINGS) {
    if (flags[name] !== undefined) scene = withSetting(scene, name, flags[name]);
  }
  if (flags.budget !== undefined) scene = withSetting(scene, 'rules.budget', flags.budget);
  // Parameters come last, since which ones exist depends on the formula's final text.
  const isParameter = ([path]: Assignment) => path.startsWith(PARAMETERS);
  for (const [path, text] of assignments.filter((entry) => !isParameter(entry))) {
    scene = withSetting(scene, path, settingValue(path, text, valueAt(scene, path)));
  }
  scene = parseScene(assignments.filter(isParameter).reduce(withParameter, parseScene(scene)));
  checkFormula(scene);
  const givesSteps = assignments.some(([path]) => path === 'flow.steps' || path === 'flow');
  return givesSteps ? scene : withStepsForSamples(start, scene);
}

/** The settings named, one level deep: enough to tell whether any overrides self-tuning. */
function groupsSetBy(assignments: Assignment[]) {
  const within = (group: string) =>
    Object.fromEntries(
      assignments
        .filter(([path]) => path.split('.')[0] === group)
        .map(([path, text]) => [path.split('.')[1], text]),
    );
  return { reference: within('reference'), anneal: within('anneal') };
}

async function startingScene(file: string | undefined, flags: SceneFlags): Promise<Scene> {
  const { preset, formula, set = [] } = flags;
  const given = [file, preset, formula, flags.model].filter(
    (source) => source !== undefined,
  ).length;
  if (given > 1)
    throw new InputError('Give only one of a scene file, --preset, --formula and --model.');
  const ofModel = await modelScene(flags);
  if (ofModel) return ofModel;
  if (preset !== undefined) return presetReadyFor(preset, groupsSetBy(set));
  if (formula !== undefined) {
    // The dimension decides the recommended settings, so it is needed first.
    const typed = set.findLast(([path]) => path === 'target.dimension');
    const asked = typed && (settingValue(...typed, 0) as number);
    const isUsable = Number.isInteger(asked) && asked! >= 1 && asked! <= LIMITS.formulaDimension;
    const spec = formulaSpec(formula, {}, isUsable ? asked : undefined);
    return parseScene({ target: { ...spec, dimension: asked ?? spec.dimension, parameters: {} } });
  }
  if (file === undefined) {
    throw new InputError(
      'Name a target: --preset mixture-20, --formula TEXT, --model FILE or a scene file.',
    );
  }
  const bytes = await readFile(file, LIMITS.sceneBytes);
  return about(file, () => readSceneFile(bytes));
}

/** Reads the text as the same kind of value that the setting has now. */
function settingValue(path: string, text: string, current: unknown): unknown {
  if (typeof current === 'number') {
    const whole = COUNTS.test(path) && !path.startsWith(PARAMETERS);
    return about(path, () => parseNumber(text, { whole }));
  }
  if (typeof current !== 'object') return text;
  try {
    return JSON.parse(text);
  } catch {
    const example = Array.isArray(current) ? 'a list such as [1,2]' : 'a group in braces';
    throw new InputError(`${path} takes JSON, ${example}, not ${quote(text)}.`);
  }
}

function withParameter(scene: Scene, [path, text]: Assignment): Scene {
  const { target } = scene;
  if (target.kind !== 'formula') return withSetting(scene, path, text);
  const name = path.slice(PARAMETERS.length);
  const { parameters: known } = inspectFormula(target.text, target.dimension);
  if (!known.includes(name)) throw new InputError(unknownName('formula parameter', name, known));
  const parameters = { ...target.parameters, [name]: settingValue(path, text, 0) as number };
  return { ...scene, target: { ...target, parameters } };
}

function checkFormula({ target }: Scene): void {
  if (target.kind !== 'formula') return;
  const { parameters } = inspectFormula(target.text, target.dimension);
  const unset = parameters.find((name) => !Object.hasOwn(target.parameters, name));
  try {
    createTarget(target);
  } catch (error) {
    if (error instanceof FormulaError && unset) {
      error.message += `\nTo give it a value, add --set ${PARAMETERS}${unset}=1`;
    }
    throw error;
  }
}
