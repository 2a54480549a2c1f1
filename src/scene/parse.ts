import type { core } from 'zod/mini';
import { InputError, quote, unknownName } from './errors';
import { withStepsForSamples } from './flow-steps';
import { LIMITS } from './limits';
import { methodConflict } from './method-settings';
import { isRecord, patched } from './patch';
import { presetReadyFor } from './presets';
import { sceneFor } from './recipes';
import { SCENE_VERSION, sceneSchema, type Scene } from './schema';
import { valueAt } from './settings';
import { completedTarget, givesHint, TARGET_KIND_NAMES, targetConflict } from './target-settings';
import { readyFor } from './tuning';

/**
 * Checks plain data and returns a whole scene, or throws an `InputError`.
 * Settings left out come from `preset`, if one is named, or else from the target's recipe.
 */
export function parseScene(input: unknown): Scene {
  if (!isRecord(input)) throw new InputError('A scene must be a JSON object.');
  const { preset, ...settings } = input;
  if (typeof settings.version === 'number' && settings.version > SCENE_VERSION) {
    throw new InputError(
      `This scene has format version ${settings.version}, and this almc-ode reads up to version ${SCENE_VERSION}. Update almc-ode to open it.`,
    );
  }
  const base = startingPoint(preset, settings);
  // Without a preset, the base holds the given target in its completed form.
  const given = preset === undefined ? { ...settings, target: base.target } : settings;
  const parsed = sceneSchema.safeParse(patched(base, given), { reportInput: true });
  if (!parsed.success) throw new InputError(explain(parsed.error.issues, base));
  const conflict = findConflict(parsed.data);
  if (conflict) throw new InputError(conflict);
  const givesSteps = isRecord(settings.flow) && settings.flow.steps !== undefined;
  return givesSteps ? parsed.data : withStepsForSamples(base, parsed.data);
}

/** Parses a scene's text, from a link or the browser's storage. */
export function parseSceneText(text: string): Scene {
  if (text.length > LIMITS.sceneBytes) {
    throw new InputError(
      `The scene is larger than the limit of ${count(LIMITS.sceneBytes)} bytes.`,
    );
  }
  return parseScene(parseSceneJson(text));
}

/** `JSON.parse`, with an `InputError` that gives the line. */
export function parseSceneJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const onLine = (_: string, at: string) => `on line ${text.slice(0, +at).split('\n').length}`;
    const reason = (error as Error).message
      .replace(/in JSON at position (\d+).*/, onLine)
      .replace(/ is not valid JSON$/, '')
      .replace(/[\s\p{Cc}]+/gu, ' ');
    throw new InputError(`The scene is not valid JSON: ${reason}.`);
  }
}

function startingPoint(preset: unknown, settings: Record<string, unknown>): Scene {
  if (typeof preset === 'string') return presetReadyFor(preset, settings);
  if (preset !== undefined) throw new InputError('preset must be the name of a preset.');
  if (!isRecord(settings.target)) {
    const keys = ['preset', ...Object.keys(sceneSchema.shape)];
    const stray = Object.keys(settings).find((key) => !keys.includes(key));
    const hint = stray === undefined ? '' : ` ${unknownName('setting', stray, keys)}`;
    throw new InputError(`A scene needs a "target" object or a "preset" name.${hint}`);
  }
  // Only the kind and dimension are read here; the schema checks the target next.
  return readyFor(sceneFor(completedTarget(settings.target) as Scene['target']), settings);
}

const count = (value: number | bigint) =>
  value !== 0 && (Math.abs(Number(value)) < 1e-3 || Math.abs(Number(value)) > 1e10)
    ? Number(value).toExponential()
    : value.toLocaleString('en', { maximumFractionDigits: 6 });

function explain(issues: core.$ZodIssue[], base: Scene): string {
  // A misspelt key also leaves the right one missing: the misspelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const name = issue.path.join('.');
  const given = describe(issue.input);
  switch (issue.code) {
    case 'unrecognized_keys': {
      const prefix = name && `${name}.`;
      const present = name ? valueAt(base, name) : base;
      const missing = issues
        .filter(({ path }) => path.slice(0, -1).join('.') === name)
        .flatMap(({ path }) => path.slice(-1).map(String));
      const known = [...Object.keys(isRecord(present) ? present : {}), ...missing]
        .filter((key) => !issue.keys.includes(key))
        .map((key) => prefix + key);
      return unknownName('setting', prefix + issue.keys[0], known);
    }
    case 'invalid_value':
      return typeof issue.input === 'string' && typeof issue.values[0] === 'string'
        ? unknownName(name, issue.input, issue.values.map(String))
        : `${name} must be ${issue.values.join(' or ')}, not ${given}.`;
    case 'invalid_union':
      return unknownName(name, String(valueAt(issue.input, 'kind') ?? ''), TARGET_KIND_NAMES);
    case 'too_big':
    case 'too_small': {
      const bound =
        issue.code === 'too_big'
          ? `at most ${count(issue.maximum)}`
          : `at least ${count(issue.minimum)}`;
      if (issue.origin === 'number') return `${name} must be ${bound}, not ${given}.`;
      return `${name} must have ${bound} ${issue.origin === 'string' ? 'characters' : 'entries'}.`;
    }
    case 'not_multiple_of':
      return `${name} must be ${issue.divisor === 2 ? 'even' : 'a whole number'}, not ${given}.`;
    case 'invalid_type': {
      if (issue.input === undefined) return `${name} is missing.`;
      const wanted = TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`;
      return `${name} must be ${wanted}, not ${given}.`;
    }
    default:
      return `${name} is not valid.`;
  }
}

const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  tuple: 'a pair of numbers',
  object: 'a group of settings',
  record: 'a group of named numbers',
  string: 'text',
};

function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'a group of settings' : String(value);
}

/** Settings that are each valid but cannot go together. */
function findConflict(scene: Scene): string | undefined {
  const { target, anneal, reference } = scene;
  const { dimension } = target;
  for (const size of ['particles', 'samples'] as const) {
    if (scene[size] * dimension > LIMITS.coordinates) {
      return `${size} must be at most ${count(Math.floor(LIMITS.coordinates / dimension))} in ${dimension} dimensions, not ${count(scene[size])}.`;
    }
  }
  if (reference.centre.length > dimension) {
    return `reference.centre has ${reference.centre.length} coordinates, but the target has ${dimension}.`;
  }
  if (reference.kind === 'field' && !givesHint(target, 'gaussian-part')) {
    return 'reference.kind "field" is for the Allen–Cahn target only. Use "gaussian".';
  }
  if (scene.kernels === 'tree' && dimension !== 2) {
    return 'kernels "tree" works in two dimensions only. Use "auto" or "dense".';
  }
  const usesCurvature = anneal.lambda.shape === 'precision' || anneal.delta.shape === 'curvature';
  if (usesCurvature && reference.kind !== 'fitted' && !givesHint(target, 'curvature')) {
    return `The λ shape "precision" and the δ shape "curvature" need the target’s curvature, which is not known for a ${target.kind} target. Use "adaptive".`;
  }
  return targetConflict(target) ?? methodConflict(scene);
}
