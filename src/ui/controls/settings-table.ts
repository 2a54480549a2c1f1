import type { Scene } from '../../scene/schema';
import { METHOD_PAGES, type MethodSettingPath } from '../methods/method-pages';
import { pageOf, TARGET_PAGES, type TargetSettingPath } from '../targets/target-pages';
import { COMMON_SETTINGS } from './common-settings';
import type { Setting } from './setting';

export type SettingPath = keyof typeof COMMON_SETTINGS | MethodSettingPath | TargetSettingPath;

const ALL = [
  COMMON_SETTINGS,
  ...[...Object.values(METHOD_PAGES), ...Object.values(TARGET_PAGES)].map(
    ({ settings }) => settings,
  ),
];
/** Every setting in order, as the first method or target that has it describes it. */
const TABLE: Record<string, Setting> = Object.assign({}, ...ALL, ...ALL.toReversed());
export const SETTING_PATHS = Object.keys(TABLE) as SettingPath[];

const ownSetting = (path: string, { method, target }: Scene): Setting | undefined =>
  METHOD_PAGES[method].settings[path] ??
  pageOf(target).settings[path] ??
  (path in COMMON_SETTINGS ? TABLE[path] : undefined);

export const SCHEDULE_IDS = ['anneal.lambda', 'anneal.delta'] as const;
export type ScheduleId = (typeof SCHEDULE_IDS)[number];

/** Links and lessons name controls by these ids, so they must not change. */
export type ControlId = SettingPath | ScheduleId;
export const CONTROL_IDS: readonly ControlId[] = [...SCHEDULE_IDS, ...SETTING_PATHS];

export const isScheduleId = (id: string): id is ScheduleId =>
  SCHEDULE_IDS.some((schedule) => schedule === id);

export const isSettingPath = (id: string): id is SettingPath => Object.hasOwn(TABLE, id);
export const isControlId = (id: string): id is ControlId => isScheduleId(id) || isSettingPath(id);

export function settingFor(path: SettingPath, scene: Scene): Setting {
  const applies = (to: Scene) => ownSetting(path, to)?.applies(to) ?? false;
  const setting = { ...(ownSetting(path, scene) ?? TABLE[path]), applies };
  return { ...setting, ...setting.renamed?.(scene) };
}

export function controlApplies(id: ControlId, scene: Scene): boolean {
  return settingFor(isScheduleId(id) ? `${id}.shape` : id, scene).applies(scene);
}
