import { squaredDistance, type Axes, type Blob } from '../numerics/blob';
import { emptyPoints, pointAt, type Points } from '../numerics/points';
import { normalsAt, uniformAt } from '../numerics/random';
import { logSumExp, pick, runningSums } from '../numerics/sums';
import { inverse, logDeterminant, times } from '../numerics/triangular';

export interface Component extends Blob, Axes {
  /** The log of its term in the mixture's density, at its mean. */
  logPeak: number;
}

/** A normalised mixture of Student t densities: the π₀ that the survey fits. */
export interface Mixture {
  dimension: number;
  /** Even, so that a draw's χ² is a sum of squared normal pairs. */
  degrees: number;
  components: Component[];
  /** The running sum of the components' weights. */
  cumulative: Float64Array;
}

/** A term this far below the largest changes a density by a billionth. */
const NEGLIGIBLE = 21;
/** In fewer dimensions, finding where to give up on a far component costs more than it saves. */
const FEWEST_DIMENSIONS_TO_GIVE_UP = 12;

/** Tails heavy enough to cover a misfit, but in many dimensions not so heavy that draws are wasted. */
export const degreesFor = (dimension: number) => Math.max(8, dimension + (dimension % 2));

/** log Γ(n/2). */
function logHalfGamma(n: number): number {
  let sum = n % 2 ? 0.5 * Math.log(Math.PI) : 0;
  for (let k = n - 2; k > 0; k -= 2) sum += Math.log(k / 2);
  return sum;
}

export function createMixture(blobs: Blob[]): Mixture {
  const dimension = blobs[0].mean.length;
  const degrees = degreesFor(dimension);
  const logTotal = logSumExp(blobs.map(({ logMass }) => logMass));
  const logNormaliser =
    logHalfGamma(degrees + dimension) -
    logHalfGamma(degrees) -
    (dimension / 2) * Math.log(degrees * Math.PI);
  const components = blobs.map(({ logMass, mean, scale }) => ({
    logMass: logMass - logTotal,
    mean,
    scale,
    whitening: inverse(scale),
    logPeak: logMass - logTotal + logNormaliser - logDeterminant(scale),
  }));
  const cumulative = runningSums(components.map(({ logMass }) => Math.exp(logMass)));
  return { dimension, degrees, components, cumulative };
}

/**
 * Returns log π₀(x), and writes each component's responsibility for x into `shares`.
 * Naming the `likeliest` component lets the far ones be dismissed sooner.
 */
export function logMixtureDensity(
  { dimension, degrees, components }: Mixture,
  x: Float64Array,
  shares: Float64Array,
  likeliest = 0,
): number {
  const count = components.length;
  const power = (degrees + dimension) / 2;
  const mayGiveUp = dimension >= FEWEST_DIMENSIONS_TO_GIVE_UP;
  let top = -Infinity;
  for (let turn = 0, c = likeliest; turn < count; turn++, c = c + 1 < count ? c + 1 : 0) {
    const component = components[c];
    const room = component.logPeak - top + NEGLIGIBLE;
    const limit = mayGiveUp ? degrees * (Math.exp(room / power) - 1) : Infinity;
    const squares = squaredDistance(component, x, limit);
    shares[c] =
      squares > limit ? -Infinity : component.logPeak - power * Math.log(1 + squares / degrees);
    if (shares[c] > top) top = shares[c];
  }
  let total = 0;
  for (let c = 0; c < count; c++)
    total += shares[c] = shares[c] > top - NEGLIGIBLE ? Math.exp(shares[c] - top) : 0;
  for (let c = 0; c < count; c++) shares[c] /= total;
  return top + Math.log(total);
}

/** Returns a function that writes a draw from π₀, using counters `draw` and `draw` + 1. */
export function mixtureDrawer({ degrees, components, cumulative }: Mixture, seed: number) {
  const spare = new Float64Array(degrees);
  return (draw: number, index: number, out: Float64Array): number => {
    const c = pick(cumulative, uniformAt(seed, draw + 1, index));
    const { mean, scale } = components[c];
    normalsAt(seed, draw + 1, index, spare);
    let chiSquare = 0;
    for (let k = 0; k < degrees; k++) chiSquare += spare[k] * spare[k];
    const stretch = Math.sqrt(degrees / chiSquare);
    normalsAt(seed, draw, index, out);
    times(scale, out, out);
    for (let k = 0; k < out.length; k++) out[k] = mean[k] + stretch * out[k];
    return c;
  };
}

/** Above any counter that annealing or the final moves can reach. */
const START_DRAW = 2 ** 31 - 2;

export function drawMixture(mixture: Mixture, count: number, seed: number): Points {
  const points = emptyPoints(count, mixture.dimension);
  const write = mixtureDrawer(mixture, seed);
  for (let i = 0; i < count; i++) write(START_DRAW, i, pointAt(points, i));
  return points;
}
