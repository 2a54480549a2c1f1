import { cross, range } from 'd3-array';
import { InputError } from '../../scene/errors';
import { parseScene } from '../../scene/parse';
import type { Scene } from '../../scene/schema';
import { settingPaths, valueAt, withSetting } from '../../scene/settings';
import { quickSize } from '../compare/quick-size';
import { tidy, type NumberSetting } from '../controls/setting';
import { SETTING_PATHS, settingFor, type SettingPath } from '../controls/settings-table';

export interface AxisRequest {
  path: SettingPath;
  from: number;
  to: number;
  values: number;
}

export interface SweepRequest extends AxisRequest {
  /** A second setting, which makes the sweep a heat map. */
  second?: AxisRequest;
  seeds: number;
  fullSize: boolean;
}

export interface SweepAxis {
  path: SettingPath;
  setting: NumberSetting;
  log: boolean;
  values: number[];
}

export interface SweepRun {
  value: number;
  secondValue?: number;
  scene: Scene;
}

export interface SweepPlan extends SweepAxis {
  second?: SweepAxis;
  /** Every value at the first seed, then at the next, so the whole picture appears early. */
  runs: SweepRun[];
}

export const MOST_VALUES = 25;
export const MOST_SEEDS = 10;

/** The numbers that this scene's run depends on. */
export function sweepable(scene: Scene): { path: SettingPath; setting: NumberSetting }[] {
  return SETTING_PATHS.flatMap((path) => {
    const setting = settingFor(path, scene);
    return setting.kind === 'number' && setting.applies(scene) ? [{ path, setting }] : [];
  });
}

/** Whether a sweep still describes a scene. Loading one of its runs changes only what it varied. */
export function describes({ path, second, runs }: SweepPlan, scene: Scene): boolean {
  const varied = [path, second?.path, 'seed', 'particles', 'samples', 'mcOde.draws'];
  const rest = (of: Scene) =>
    JSON.stringify(settingPaths(of).map((at) => (varied.includes(at) ? at : valueAt(of, at))));
  return rest(runs[0].scene) === rest(scene);
}

function planAxis(scene: Scene, request: AxisRequest): SweepAxis {
  const { path } = request;
  const setting = sweepable(scene).find((entry) => entry.path === path)?.setting;
  if (!setting) throw new InputError(`${path} has no effect on this scene.`);
  const [low, high] = [Math.min(request.from, request.to), Math.max(request.from, request.to)];
  const log = Boolean(setting.log) && low > 0;
  const digits = high > 3 * low ? 2 : 4;
  const spaced = range(request.values).map((i) => {
    const share = i / (request.values - 1);
    if (share === 0 || share === 1) return share === 0 ? low : high;
    return tidy(setting, log ? low * (high / low) ** share : low + (high - low) * share, digits);
  });
  const values = [...new Set(spaced)].filter((value) => value >= low && value <= high);
  if (values.length < 2) throw new InputError(`The two ends of the range of ${path} must differ.`);
  return { path, setting, log, values };
}

/** Throws an `InputError` before any work if a run of the sweep would not be a valid scene. */
export function planSweep(scene: Scene, request: SweepRequest): SweepPlan {
  if (request.second?.path === request.path) throw new InputError('The two settings must differ.');
  const first = planAxis(scene, request);
  const second = request.second && planAxis(scene, request.second);
  const base = request.fullSize ? scene : quickSize(scene);
  const runs = cross(range(request.seeds), second?.values ?? [undefined]).flatMap(
    ([offset, secondValue]) => {
      const seeded = { ...base, seed: (scene.seed + offset) % 2 ** 32 };
      const row = second ? withSetting(seeded, second.path, secondValue) : seeded;
      return first.values.map((value) => ({
        value,
        secondValue,
        scene: parseScene(withSetting(row, first.path, value)),
      }));
    },
  );
  return { ...first, second, runs };
}
