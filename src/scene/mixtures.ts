import type { SpecOf } from './schema';

type Mixture = SpecOf<'mixture'>;

// prettier-ignore
const TWENTY_MEANS = [
  [2.18, 5.76], [8.67, 9.59], [4.24, 8.48], [8.41, 1.68], [3.93, 8.82],
  [3.25, 3.47], [1.7, 0.5], [4.59, 5.6], [6.91, 5.81], [6.87, 5.4],
  [5.41, 2.65], [2.7, 7.88], [4.98, 3.7], [1.14, 2.39], [8.33, 9.5],
  [4.93, 1.5], [1.83, 0.09], [2.26, 0.31], [5.54, 6.86], [1.69, 8.11],
];

const rounded = (value: number, decimals: number) => Number(value.toFixed(decimals));

function equalModes(dimension: number, means: number[][], sd: number): Mixture {
  return { kind: 'mixture', dimension, modes: means.map((mean) => ({ mean, sd, weight: 1 })) };
}

export const TWENTY_MODES = equalModes(2, TWENTY_MEANS, 0.1);

/** The nearer a mode is to (5, 5), the narrower and heavier it is. */
export const TWENTY_UNEQUAL_MODES: Mixture = {
  kind: 'mixture',
  dimension: 2,
  modes: TWENTY_MEANS.map((mean) => {
    const distance = Math.hypot(mean[0] - 5, mean[1] - 5);
    return { mean, sd: rounded(distance / 20, 6), weight: rounded(1 / distance, 6) };
  }),
};

export const FIVE_MODES_IN_100D = equalModes(
  100,
  // prettier-ignore
  [[10, 10], [15, 15], [5, 15], [15, 5], [5, 5]],
  Math.sqrt(0.1),
);

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** A sunflower spiral of radius 40. */
export const FORTY_MODES = equalModes(
  2,
  Array.from({ length: 40 }, (_, k) => {
    const radius = 40 * Math.sqrt((k + 0.5) / 40);
    return [Math.cos, Math.sin].map((axis) => rounded(radius * axis(k * GOLDEN_ANGLE), 2));
  }),
  1,
);
