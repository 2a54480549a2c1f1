import { whiten, type Blob } from '../../../numerics/blob';
import { logSumExp } from '../../../numerics/sums';
import { createMixture, logMixtureDensity } from '../../../sampler/mixture-reference';
import { Moments } from './moments';

/** The same blobs, scaled to this total mass. */
export function withMass(blobs: Blob[], logMass: number): Blob[] {
  const logTotal = totalMass(blobs);
  return blobs.map((blob) => ({ ...blob, logMass: blob.logMass - logTotal + logMass }));
}

export const totalMass = (blobs: Blob[]) => logSumExp(blobs.map(({ logMass }) => logMass));

/** Returns a measure of how far blobs, with their masses, fall short of a log density at x. */
export function shortfallOf(blobs: Blob[]) {
  const mixture = createMixture(blobs);
  const logTotal = totalMass(blobs);
  const shares = new Float64Array(blobs.length);
  return {
    mixture,
    /** Each blob's responsibility for the last x. */
    shares,
    at: (x: Float64Array, height: number) =>
      height - logTotal - logMixtureDensity(mixture, x, shares),
  };
}

/** In e-folds. In many dimensions even a good fit falls this short here and there. */
export const poorCover = (dimension: number) => 2 + 0.08 * dimension;

const [FEWEST_STRAYS, MOST_OUTPOSTS] = [16, 4];

/**
 * Blobs for the points that a fit covers poorly, one beside each blob that they stray from. A fit
 * by likelihood neglects thin tails, and a funnel's neck would otherwise be found an inch at a time.
 */
export function outposts(fitted: Blob[], cloud: Float64Array[], heights: number[]): Blob[] {
  const dimension = cloud[0].length;
  const { mixture, shares, at } = shortfallOf(fitted);
  const strays = fitted.map(() => new Moments(dimension));
  const z = new Float64Array(dimension);
  cloud.forEach((x, i) => {
    if (at(x, heights[i]) < poorCover(dimension)) return;
    const c = shares.indexOf(Math.max(...shares));
    strays[c].add(whiten(mixture.components[c], x, z), 1);
  });
  const logTotal = totalMass(fitted);
  return strays
    .flatMap((part, c) =>
      part.mass < FEWEST_STRAYS
        ? []
        : { ...part.blob(fitted[c]), logMass: logTotal + Math.log((2 * part.mass) / cloud.length) },
    )
    .sort((a, b) => b.logMass - a.logMass)
    .slice(0, MOST_OUTPOSTS);
}
