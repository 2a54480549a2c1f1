import { almcOdeSettings } from '../methods/almc-ode/settings';
import { ensembleSettings } from '../methods/ensemble/settings';
import { hmcSettings } from '../methods/hmc/settings';
import { malaSettings } from '../methods/mala/settings';
import { mcOdeSettings } from '../methods/mc-ode/settings';
import { nestedSettings } from '../methods/nested/settings';
import { nutsSettings } from '../methods/nuts/settings';
import { rulesSettings } from '../methods/rivals/settings';
import { rwmSettings } from '../methods/rwm/settings';
import { smcSettings } from '../methods/smc/settings';
import { svgdSettings } from '../methods/svgd/settings';
import { temperingSettings } from '../methods/tempering/settings';

/** Every method. A line here makes the type checker ask for one in each other layer's list. */
const METHOD_SETTINGS = {
  'almc-ode': almcOdeSettings,
  'mc-ode': mcOdeSettings,
  hmc: hmcSettings,
  rwm: rwmSettings,
  mala: malaSettings,
  nuts: nutsSettings,
  ensemble: ensembleSettings,
  svgd: svgdSettings,
  tempering: temperingSettings,
  smc: smcSettings,
  nested: nestedSettings,
};

export type MethodName = keyof typeof METHOD_SETTINGS;
export const METHOD_NAMES = Object.keys(METHOD_SETTINGS) as [MethodName, ...MethodName[]];

const SETTINGS = [...Object.values(METHOD_SETTINGS), rulesSettings];

type Settings = (typeof SETTINGS)[number];
type AllOf<Union> = (Union extends unknown ? (part: Union) => void : never) extends (
  whole: infer Whole,
) => void
  ? Whole
  : never;

const merged = <Part extends 'groups' | 'defaults'>(part: Part): AllOf<Settings[Part]> =>
  Object.assign({}, ...SETTINGS.map((settings) => settings[part]));

// A scene keeps the settings of every method, so switching method and back loses nothing.
export const METHOD_GROUPS = merged('groups');
export const METHOD_DEFAULTS = merged('defaults');

export const methodConflict = (scene: typeof METHOD_DEFAULTS) =>
  SETTINGS.map((settings) => settings.conflict?.(scene)).find(Boolean);
