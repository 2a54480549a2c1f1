import type { RandomStream } from '../../numerics/random';
import { dot } from '../../numerics/sums';
import { diagonalTriangle } from '../../numerics/triangular';
import { rotate, writePosition, type Reference } from '../../sampler/reference';
import { metricFromCloud } from './learn-metric';
import { Metric } from './metric';
import { shift, type Vector } from './vectors';

/** The normalised density π₀ from which a rival starts. Using it costs no evaluations. */
export interface Start {
  draw(random: RandomStream, out: Vector): void;
  logDensity(x: Vector): number;
  logDensityAndGradient(x: Vector, gradient: Vector): number;
}

/** The precision matrix's entries that are not zero. A field's has only three in a row. */
function precisionEntries(reference: Reference) {
  const { precisions } = reference;
  const [rows, columns, values]: number[][] = [[], [], []];
  const [inBasis, row] = [precisions.slice(), precisions.slice()];
  precisions.forEach((_, j) => {
    rotate(reference, row.fill(0).with(j, 1), inBasis);
    rotate(
      reference,
      inBasis.map((value, k) => value * precisions[k]),
      row,
    );
    row.forEach((value, k) => {
      if (Math.abs(value) < 1e-11 * row[j]) return;
      rows.push(j);
      columns.push(k);
      values.push(value);
    });
  });
  return { rows, columns, values };
}

export function gaussianStart(reference: Reference): Start {
  const { centre, precisions } = reference;
  const [u, offset, spare] = [0, 1, 2].map(() => centre.slice());
  const { rows, columns, values } = precisionEntries(reference);
  function logDensityAndGradient(x: Vector, gradient: Vector) {
    shift(x, -1, centre, offset);
    gradient.fill(0);
    for (let at = 0; at < values.length; at++)
      gradient[rows[at]] -= values[at] * offset[columns[at]];
    return reference.logNormaliser + dot(offset, gradient) / 2;
  }
  return {
    draw(random, out) {
      for (let k = 0; k < u.length; k++) u[k] = random.normal() / Math.sqrt(precisions[k]);
      writePosition(reference, u, out);
    },
    logDensity: (x) => logDensityAndGradient(x, spare),
    logDensityAndGradient,
  };
}

/** The start's own shape, from which every metric is learnt. */
export function metricOfStart(start: Start, dimension: number, random: RandomStream): Metric {
  const cloud = Array.from({ length: 400 + 20 * dimension }, () => {
    const [x, gradient] = [new Float64Array(dimension), new Float64Array(dimension)];
    start.draw(random, x);
    start.logDensityAndGradient(x, gradient);
    return { x, gradient };
  });
  return metricFromCloud(new Metric(diagonalTriangle(new Float64Array(dimension).fill(1))), cloud);
}
