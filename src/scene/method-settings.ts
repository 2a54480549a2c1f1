import { almcOdeSettings } from '../methods/almc-ode/settings';
import { hmcSettings } from '../methods/hmc/settings';
import { mcOdeSettings } from '../methods/mc-ode/settings';

/** Every method. A line here makes the type checker ask for one in each other layer's list. */
const METHOD_SETTINGS = {
  'almc-ode': almcOdeSettings,
  'mc-ode': mcOdeSettings,
  hmc: hmcSettings,
};

export type MethodName = keyof typeof METHOD_SETTINGS;
export const METHOD_NAMES = Object.keys(METHOD_SETTINGS) as [MethodName, ...MethodName[]];

type Settings = (typeof METHOD_SETTINGS)[MethodName];
type AllOf<Union> = (Union extends unknown ? (part: Union) => void : never) extends (
  whole: infer Whole,
) => void
  ? Whole
  : never;

const merged = <Part extends 'groups' | 'defaults'>(part: Part): AllOf<Settings[Part]> =>
  Object.assign({}, ...Object.values(METHOD_SETTINGS).map((settings) => settings[part]));

// A scene keeps the settings of every method, so switching method and back loses nothing.
export const METHOD_GROUPS = merged('groups');
export const METHOD_DEFAULTS = merged('defaults');

export const methodConflict = (scene: typeof METHOD_DEFAULTS) =>
  Object.values(METHOD_SETTINGS)
    .map((settings) => settings.conflict?.(scene))
    .find(Boolean);
