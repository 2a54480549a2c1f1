import type { Blob } from '../../../numerics/blob';
import { dot } from '../../../numerics/sums';
import { transposeTimes } from '../../../numerics/triangular';
import { Moments } from './moments';

/** Halving a true Gaussian gains −0.19 by this measure. */
const LEAST_GAIN = -0.12;
const AXES_TRIED = 4;

/** Measures by which the points might fall into two unlike halves. */
function waysToDivide(blob: Blob, points: Float64Array[]): ((z: Float64Array) => number)[] {
  const size = blob.mean.length;
  const total = (of: (z: Float64Array, k: number) => number) =>
    blob.mean.map((_, k) => points.reduce((sum, z) => sum + of(z, k), 0) / points.length);
  const radii = new Map(points.map((z) => [z, dot(z, z) - size]));
  // A funnel widens along its skew, and a bent ridge runs along the target's own coordinates.
  const skew = total((z, k) => z[k] * radii.get(z)!);
  const oddness = total((z, k) => z[k] ** 4).map((value) => Math.abs(Math.log(value / 3)));
  const oddest = [...oddness.keys()].sort((a, b) => oddness[b] - oddness[a]).slice(0, AXES_TRIED);
  const unit = (k: number) => new Float64Array(size).with(k, 1);
  const coordinates = [...new Set([0, size >> 1, size - 1, ...oddest])].map((k) =>
    transposeTimes(blob.scale, unit(k), new Float64Array(size)),
  );
  const directions = [skew, ...oddest.map(unit), ...coordinates];
  return [(z) => dot(z, z), ...directions.map((way) => (z: Float64Array) => dot(z, way))];
}

/** The two halves that fit a blob's `points`, given in its coordinates, best; or else the blob. */
export function split(blob: Blob, points: Float64Array[]): Blob[] {
  const size = blob.mean.length;
  const momentsOf = (part: Float64Array[]) => {
    const moments = new Moments(size);
    for (const z of part) moments.add(z, 1);
    return moments;
  };
  const whole = momentsOf(points).logVolume();
  let best = { gain: LEAST_GAIN, halves: [] as Moments[] };
  for (const measure of waysToDivide(blob, points)) {
    const values = Float64Array.from(points, measure);
    // The mean falls between two unequal lumps, where the median would cut the larger.
    const cut = values.reduce((sum, value) => sum + value) / values.length;
    const halves = [true, false].map((side) =>
      momentsOf(points.filter((_, i) => values[i] < cut === side)),
    );
    if (halves.some(({ mass }) => mass < 3 * size + 10)) continue;
    const gain = halves.reduce((sum, half) => {
      const share = half.mass / points.length;
      return sum + share * (Math.log(share) - half.logVolume());
    }, whole);
    if (gain > best.gain) best = { gain, halves };
  }
  if (best.halves.length === 0) return [blob];
  return best.halves.map((half) => ({
    ...half.blob(blob),
    logMass: blob.logMass + Math.log(half.mass / points.length),
  }));
}
