import { pointAt } from '../../numerics/points';
import type { SpecOf } from '../../scene/schema';
import { fieldAnswers } from '../../targets/exact/field';
import { pathThrough, type Picture } from '../thumbnail';
import { PICTURE } from '../thumbnail-size';
import type { TargetView } from './target-view';
const { width: WIDTH, height: HEIGHT } = PICTURE;
const TRACES = 14;

export const allenCahn: TargetView<SpecOf<'allen-cahn'>> = {
  plane: () => null,
  thumbnail: fieldPicture,
  placesModes: false,
  hasOneUnit: true,
};

function fieldPicture(spec: SpecOf<'allen-cahn'>): Picture {
  const draws = fieldAnswers(spec).draw(TRACES, 1);
  const reach = 1.15 * Math.max(...draws.positions.map(Math.abs));
  const traces = Array.from({ length: TRACES }, (_, i) => {
    const sites = [0, ...pointAt(draws, i), 0];
    const points = sites.map((value, site) => [
      WIDTH * (0.05 + (0.9 * site) / (sites.length - 1)),
      (HEIGHT / 2) * (1 - value / reach),
    ]);
    return { path: pathThrough(points), isPositive: sites.reduce((a, b) => a + b) > 0 };
  });
  return { bands: [], traces };
}
