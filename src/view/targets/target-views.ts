import type { SpecOf, TargetSpec } from '../../scene/schema';
import type { Pictured } from '../thumbnail';
import { allenCahn } from './allen-cahn';
import { manyWell } from './many-well';
import { mixture } from './mixture';
import { ANY_TARGET, type TargetView } from './target-view';

const TARGET_VIEWS: { [Kind in TargetSpec['kind']]: TargetView<SpecOf<Kind>> } = {
  mixture,
  'allen-cahn': allenCahn,
  'many-well': manyWell,
  formula: ANY_TARGET,
  stan: ANY_TARGET,
  function: ANY_TARGET,
};

export const viewOf = ({ kind }: TargetSpec): TargetView<TargetSpec> => TARGET_VIEWS[kind];

export const pictureOf = ({ target, reference }: Pictured) =>
  viewOf(target).thumbnail(target, reference);
