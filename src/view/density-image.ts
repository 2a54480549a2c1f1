import { dot, sum } from '../numerics/sums';
import { IMAGE_SIZE } from '../sampler/bins';
import { clamp, type Box } from './viewport';

/** A density over a box, in `IMAGE_SIZE` rows from the bottom up. */
export interface DensityImage {
  box: Box;
  columns: number;
  /** 255 √(mass / peak) for each cell: the root keeps the faint ones in a byte. */
  levels: Uint8Array;
  /** The mass in the heaviest cell. */
  peak: number;
}

/** The blur takes in about this many points, so that it is wide for a thousand and nil for a million. */
const POINTS_A_BLUR = 40;
const WIDEST_BLUR = 10;

/**
 * Blurs `mass` in place, by the sum of the points' squared shares. Traces are not blurred across,
 * where their sites are.
 */
export function smoothedImage(
  box: Box,
  mass: Float64Array,
  squares: number,
  blursAcross: boolean,
): DensityImage {
  const columns = mass.length / IMAGE_SIZE;
  // How many other points share a typical point's cell.
  const company = dot(mass, mass) / (squares * sum(mass)) - 1;
  const cells = POINTS_A_BLUR / Math.max(company || 0, 1e-9);
  const radius = clamp(
    Math.round(((blursAcross ? Math.sqrt(cells) : cells) - 1) / 2),
    0,
    WIDEST_BLUR,
  );
  for (let pass = 0; pass < 2 && radius > 0; pass++) {
    for (let column = 0; column < columns; column++)
      blurLine(mass, column, columns, IMAGE_SIZE, radius);
    for (let row = 0; row < IMAGE_SIZE && blursAcross; row++)
      blurLine(mass, row * columns, 1, columns, radius);
  }
  const peak = mass.reduce((most, cell) => Math.max(most, cell), 0);
  const levels = new Uint8Array(mass.length).map(
    (_, at) => 255 * Math.sqrt(Math.max(0, mass[at]) / peak) + 0.5,
  );
  return { box, columns, levels, peak };
}

const sums = new Float64Array(IMAGE_SIZE + 1);

/** A moving mean along one row or column. */
function blurLine(
  mass: Float64Array,
  first: number,
  stride: number,
  length: number,
  radius: number,
) {
  for (let k = 0; k < length; k++) sums[k + 1] = sums[k] + mass[first + k * stride];
  for (let k = 0; k < length; k++)
    mass[first + k * stride] =
      (sums[Math.min(length, k + radius + 1)] - sums[Math.max(0, k - radius)]) / (2 * radius + 1);
}
