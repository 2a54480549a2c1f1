import type { SpecOf, TargetSpec } from '../scene/schema';
import { allenCahn } from './allen-cahn/kind';
import { formula } from './formula/kind';
import { ownFunction } from './function/kind';
import { manyWell } from './many-well/kind';
import { mixture } from './mixture/kind';
import { stan } from './stan/kind';
import type { Target, TargetDescription, TargetKind } from './target';

const TARGET_KINDS: { [Kind in TargetSpec['kind']]: TargetKind<SpecOf<Kind>> } = {
  mixture,
  'allen-cahn': allenCahn,
  'many-well': manyWell,
  formula,
  stan,
  function: ownFunction,
};

const kindOf = ({ kind }: TargetSpec): TargetKind<TargetSpec> => TARGET_KINDS[kind];

export const describeTarget = (spec: TargetSpec): TargetDescription => kindOf(spec).describe(spec);

export function createTarget(spec: TargetSpec): Target {
  return { ...kindOf(spec).create(spec), hints: describeTarget(spec).hints };
}
