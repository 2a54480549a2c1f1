import { whiten, type Blob } from '../../../numerics/blob';
import { diagonalTriangle } from '../../../numerics/triangular';
import { createMixture, logMixtureDensity, type Mixture } from '../../../sampler/mixture-reference';
import { Moments } from './moments';
import { split } from './split';

type Cloud = Float64Array[];
type Breathe = () => Promise<void>;

const MOST_COMPONENTS = 24;
/** A change in the mean log density of held-out points that is worth more components. */
const WORTHWHILE = 0.03;
/** And for each, since every move pays for every component. */
const WORTH_OF_ONE = 0.012;

function meanLogDensity(mixture: Mixture, cloud: Cloud): number {
  const shares = new Float64Array(mixture.components.length);
  return cloud.reduce((sum, x) => sum + logMixtureDensity(mixture, x, shares), 0) / cloud.length;
}

/** Expectation–maximisation. Each component is shrunk towards what it was in `start`. */
async function em(start: Mixture, cloud: Cloud, turns: number, breathe: Breathe): Promise<Mixture> {
  const anchors = start.components;
  const [shares, z] = [new Float64Array(anchors.length), new Float64Array(start.dimension)];
  let mixture = start;
  for (let turn = 0; turn < turns; turn++) {
    const moments = anchors.map(() => new Moments(start.dimension));
    for (const x of cloud) {
      logMixtureDensity(mixture, x, shares);
      for (let c = 0; c < shares.length; c++)
        if (shares[c] > 0.01) moments[c].add(whiten(anchors[c], x, z), shares[c]);
    }
    mixture = createMixture(moments.map((part, c) => part.blob(anchors[c])));
    await breathe();
  }
  return mixture;
}

/** A blob with each coordinate's mean and sd, and no correlations. */
export function blobAround(cloud: Cloud): Blob {
  const average = (of: (x: Float64Array, k: number) => number) =>
    cloud[0].map((_, k) => cloud.reduce((sum, x) => sum + of(x, k), 0) / cloud.length);
  const mean = average((x, k) => x[k]);
  const sds = average((x, k) => (x[k] - mean[k]) ** 2).map(
    (variance, k) => Math.sqrt(variance) + 1e-12 * Math.abs(mean[k]) + 1e-100,
  );
  return { logMass: 0, mean, scale: diagonalTriangle(sds) };
}

function withSplits(mixture: Mixture, cloud: Cloud): Mixture {
  const { components, dimension } = mixture;
  const members = components.map((): Cloud => []);
  const shares = new Float64Array(components.length);
  for (const x of cloud) {
    logMixtureDensity(mixture, x, shares);
    const c = shares.indexOf(Math.max(...shares));
    members[c].push(whiten(components[c], x, new Float64Array(dimension)));
  }
  let room = MOST_COMPONENTS - components.length;
  return createMixture(
    components.flatMap((component, c) => {
      const parts =
        room > 0 && members[c].length > 14 * dimension + 40
          ? split(component, members[c])
          : [component];
      room -= parts.length - 1;
      return parts;
    }),
  );
}

/**
 * Fits a mixture to a cloud, from `start` or from one blob, whichever does better. Components are
 * split while that raises the density of the cloud's second half, which the fit does not see.
 */
export async function refit(
  cloud: Cloud,
  start: Mixture | null,
  breathe: Breathe,
): Promise<Blob[]> {
  const [seen, heldOut] = [cloud.slice(0, cloud.length >> 1), cloud.slice(cloud.length >> 1)];
  const fitted = async (from: Mixture, turns: number) => {
    const mixture = await em(from, seen, turns, breathe);
    return { mixture, score: meanLogDensity(mixture, heldOut) };
  };
  let best = await fitted(createMixture([blobAround(seen)]), 1);
  const carried = start && (await fitted(start, 3));
  if (carried && carried.score > best.score + WORTHWHILE) best = carried;
  for (let round = 0; round < 6; round++) {
    const finer = withSplits(best.mixture, seen);
    const added = finer.components.length - best.mixture.components.length;
    if (added === 0) break;
    const trial = await fitted(finer, 4);
    if (!(trial.score > best.score + WORTHWHILE + WORTH_OF_ONE * added)) break;
    best = trial;
  }
  const { components } = await em(best.mixture, cloud, 2, breathe);
  return components.filter(({ logMass }) => logMass > Math.log(1 / cloud.length));
}
