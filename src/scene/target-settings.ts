import * as z from 'zod/mini';
import { allenCahnSettings } from '../targets/allen-cahn/settings';
import { formulaSettings } from '../targets/formula/settings';
import { functionSettings } from '../targets/function/settings';
import { manyWellSettings } from '../targets/many-well/settings';
import { mixtureSettings } from '../targets/mixture/settings';
import { stanSettings } from '../targets/stan/settings';
import type { HintName } from './fields';

/** Every kind of target. A line here makes the type checker ask for one in each other list. */
const TARGET_SETTINGS = [
  mixtureSettings,
  allenCahnSettings,
  manyWellSettings,
  formulaSettings,
  stanSettings,
  functionSettings,
];

type Schema = (typeof TARGET_SETTINGS)[number]['schema'];
type Spec = z.infer<Schema>;

export const targetSchema = z.discriminatedUnion(
  'kind',
  TARGET_SETTINGS.map(({ schema }) => schema) as [Schema, ...Schema[]],
);

export const TARGET_KIND_NAMES = TARGET_SETTINGS.map(
  ({ schema }): string => schema.shape.kind.def.values[0],
);

const settingsOf = (kind: unknown) => TARGET_SETTINGS[TARGET_KIND_NAMES.indexOf(String(kind))];

export function completedTarget(given: Record<string, unknown>) {
  const kind = given.kind ?? ('logDensity' in given ? 'function' : undefined);
  return settingsOf(kind)?.complete?.(given) ?? given;
}

export const givesHint = ({ kind }: Pick<Spec, 'kind'>, hint: HintName) =>
  settingsOf(kind)?.hints.includes(hint) ?? false;

// The kind picks the settings, so the spec is of the type that they take.
export const targetConflict = (spec: Spec) => settingsOf(spec.kind).conflict?.(spec as never);
