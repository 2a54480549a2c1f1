import { gram } from '../../numerics/triangular';
import { findPeaks } from '../peaks/find-peaks';
import type { Target } from '../target';
import type { Landmark } from './first-edges';

/** A peak this far below the heaviest, in log mass, changes no answer. */
const LIGHTEST = -16;
/** A width beyond this is that of a direction in which the density never falls. */
const WIDEST = 1e12;

/** The peaks that climbs from near and far find. None if the density is zero or keeps rising. */
export function landmarksOf(target: Target): Landmark[] {
  const { peaks, list } = findPeaks(target, 0, { budget: 150_000 });
  return peaks
    .filter(({ logMass }) => list !== 'runaway' && logMass - peaks[0].logMass > LIGHTEST)
    .map(({ x, scale }) => {
      const covariance = gram(scale);
      return { place: x, sds: x.map((_, k) => Math.sqrt(covariance[k * (x.length + 1)])) };
    })
    .filter(({ sds }) => sds.every((sd) => sd < WIDEST));
}
