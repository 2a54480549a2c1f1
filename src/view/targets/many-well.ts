import type { SpecOf } from '../../scene/schema';
import { createTarget } from '../../targets/create-target';
import { framedPicture } from '../thumbnail';
import { boxAround } from '../viewport';
import { sliceOf, type TargetView } from './target-view';
export const manyWell: TargetView<SpecOf<'many-well'>> = {
  // Its coordinates are independent, so any slice of it is its marginal.
  plane: sliceOf,
  thumbnail: (spec) => framedPicture(createTarget({ ...spec, dimension: 2 }), boxAround(0, 0, 4)),
  placesModes: false,
  hasOneUnit: true,
};
