import type { Scene } from '../../scene/schema';
import { ANNEAL_SETTINGS } from './anneal-settings';
import { METHOD_SETTINGS } from './method-settings';
import { SCHEDULE_SETTINGS } from './schedule-settings';
import type { Setting } from './setting';
import { TARGET_SETTINGS } from './target-settings';

const TABLE = { ...SCHEDULE_SETTINGS, ...ANNEAL_SETTINGS, ...METHOD_SETTINGS, ...TARGET_SETTINGS };

export type SettingPath = keyof typeof TABLE;
export const SETTING_PATHS = Object.keys(TABLE) as SettingPath[];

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
  // The many-well's coordinates come in pairs.
  if (path === 'target.dimension' && scene.target.kind === 'many-well')
    return { ...TABLE[path], multiple: 2 };
  if (path === 'anneal.delta.start' && scene.anneal.delta.shape === 'constant')
    return { ...TABLE[path], label: 'Every step', symbol: 'δ' };
  return TABLE[path];
}

export function controlApplies(id: ControlId, scene: Scene): boolean {
  return TABLE[isScheduleId(id) ? (`${id}.shape` as const) : id].applies(scene);
}
