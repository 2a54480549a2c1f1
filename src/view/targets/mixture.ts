import type { SpecOf } from '../../scene/schema';
import { createTarget } from '../../targets/create-target';
import { bandsOf, gridOf, type Picture } from '../thumbnail';
import { PICTURE } from '../thumbnail-size';
import { fitted, padded } from '../viewport';
import { boxOfModes } from './box-of-modes';
import { sliceOf, type TargetView } from './target-view';

export const mixture: TargetView<SpecOf<'mixture'>> = {
  plane(spec, axes) {
    if (spec.dimension <= 2) return sliceOf(spec, axes);
    const modes = spec.modes.map((mode) => ({ ...mode, mean: axes.map((k) => mode.mean[k] ?? 0) }));
    // A mixture's marginal is a mixture, but the marginal of a tempered one is not.
    return { ...sliceOf({ ...spec, dimension: 2, modes }, [0, 1])!, anneals: false };
  },
  thumbnail: mixturePicture,
  placesModes: true,
  hasOneUnit: true,
};

/** The marginal of the first two coordinates, with no mode narrower than a cell. */
function mixturePicture({ dimension, modes }: SpecOf<'mixture'>): Picture {
  const box = fitted(padded(boxOfModes(modes), 0.06), PICTURE);
  const cell = (box.right - box.left) / PICTURE.width;
  const visible = modes.map(({ mean, sd, weight }) => ({
    mean: mean.slice(0, 2),
    sd: Math.max(sd, cell),
    weight,
  }));
  const flat = createTarget({ kind: 'mixture', dimension: Math.min(2, dimension), modes: visible });
  return { bands: bandsOf(gridOf(flat, box)), traces: [], box };
}
