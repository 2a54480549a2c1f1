import type { Scene } from '../../scene/schema';

export type Condition = (scene: Scene) => boolean;

interface Described {
  label: string;
  symbol?: string;
  /** What it does, in plain words. */
  help: string;
  /** False when the run would ignore the setting, which is then hidden. */
  applies: Condition;
  /** Another name, for scenes in which the usual one would mislead. */
  renamed?(scene: Scene): { label: string; symbol?: string } | undefined;
}

export interface NumberSetting extends Described {
  kind: 'number';
  /** The useful range, for the slider and the sweep. Typed values may go beyond it. */
  range: [number, number];
  log?: boolean;
  /** Values are multiples of this. */
  multiple?: number;
  /** The value in force, where the scene’s own may stand for another. */
  shown?(scene: Scene): number;
}

export interface Choice {
  value: string;
  label: string;
  help: string;
  applies?: Condition;
}

export interface ChoiceSetting extends Described {
  kind: 'choice';
  choices: Choice[];
}

/** A list of coordinates. */
export interface PointSetting extends Described {
  kind: 'point';
}

export type Setting = NumberSetting | ChoiceSetting | PointSetting;

export interface ControlGroup<Id = string> {
  title: string;
  ids: Id[];
}

export const always: Condition = () => true;

/** For a setting that self-tuning overrides. */
export const byHand =
  (also: Condition = always): Condition =>
  (scene) =>
    scene.reference.kind !== 'fitted' && also(scene);

/** Rounds to what a person would type: the nearest allowed multiple, or `digits` digits. */
export function tidy({ multiple }: Pick<NumberSetting, 'multiple'>, value: number, digits = 3) {
  const rounded = Number(value.toPrecision(digits));
  return multiple ? Math.round(rounded / multiple) * multiple : rounded;
}

export const settingName = ({ label, symbol }: Setting) => (symbol ? `${label} ${symbol}` : label);
