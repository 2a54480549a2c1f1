// Quick ways to tell a point's group, learnt from points whose groups were found by climbing.
import { sum } from '../../numerics/sums';
import { squaredGap } from './summits';
import { meanOf, minus, whiteningOf } from './whitening';

export type Sorter = (x: Float64Array) => number;

/** The degrees of freedom of each coordinate's Student t: tails that forgive a rough fit. */
const DEGREES = 6;
/** A group's width in a coordinate leans towards its usual one, with the weight of so many points. */
const PRIOR_POINTS = 6;
/** A Gaussian's median absolute deviation, in sds. */
const MAD = 0.6745;

export const medianOf = (values: ArrayLike<number>) =>
  Float64Array.from(values).sort()[values.length >> 1];

export function middleAndSpread(values: Float64Array) {
  const middle = medianOf(values);
  return { middle, spread: medianOf(values.map((x) => Math.abs(x - middle))) / MAD };
}

/** The likeliest group, with each as a blob whose axes are those of the pooled covariance. */
export function byBlobs(groups: Float64Array[][]): Sorter {
  const centres = groups.map(meanOf);
  const { whiten } = whiteningOf(
    groups.flatMap((group, g) => group.map((x) => minus(x, centres[g]))),
  );
  const place = (x: Float64Array) => whiten(minus(x, centres[0]));
  const blobs = groups.map((group) => {
    const points = group.map(place);
    const axes = Array.from(points[0], (_, k) =>
      middleAndSpread(Float64Array.from(points, (z) => z[k])),
    );
    const usual = medianOf(axes.map(({ spread }) => spread)) || 1;
    const trust = group.length / (group.length + PRIOR_POINTS);
    const widths = Float64Array.from(
      axes,
      ({ spread }) => (spread || usual) ** trust * usual ** (1 - trust),
    );
    return {
      middles: Float64Array.from(axes, ({ middle }) => middle),
      widths,
      level: Math.log(group.length) - sum(widths.map(Math.log)),
    };
  });
  return (x) => {
    const z = place(x);
    let [best, highest] = [0, -Infinity];
    blobs.forEach(({ middles, widths, level }, group) => {
      for (let k = 0; k < z.length && level > highest; k++)
        level -= ((DEGREES + 1) / 2) * Math.log1p(((z[k] - middles[k]) / widths[k]) ** 2 / DEGREES);
      if (level > highest) [best, highest] = [group, level];
    });
    return best;
  };
}

/** The group of the nearest other known point, which can tell one ring from another around it. */
export function byNeighbour(groups: Float64Array[][]): Sorter {
  const all = groups.flat();
  const centre = meanOf(all);
  const { whiten } = whiteningOf(all.map((x) => minus(x, centre)));
  const known = groups.flatMap((points, group) =>
    points.map((x) => ({ group, z: whiten(minus(x, centre)) })),
  );
  return (x) => {
    const z = whiten(minus(x, centre));
    let [best, nearest] = [0, Infinity];
    for (const other of known) {
      const distance = squaredGap(z, other.z);
      if (distance > 0 && distance < nearest) [best, nearest] = [other.group, distance];
    }
    return best;
  };
}

/** The better of the two sorters, and how often it takes each group's points for each other's. */
export function bestSorter(groups: Float64Array[][]): { sort: Sorter; confusion: number[][] } {
  if (groups.length === 1) return { sort: () => 0, confusion: [[0]] };
  const tried = (sort: Sorter) => {
    const confusion = groups.map(() => groups.map(() => 0));
    groups.forEach((points, own) => points.forEach((x) => confusion[own][sort(x)]++));
    confusion.forEach((row, own) => (row[own] = 0));
    return { sort, confusion, errors: sum(confusion.flat()) };
  };
  const blobs = tried(byBlobs(groups));
  if (blobs.errors <= 0.01 * groups.flat().length) return blobs;
  const neighbour = tried(byNeighbour(groups));
  return neighbour.errors < blobs.errors / 2 ? neighbour : blobs;
}
