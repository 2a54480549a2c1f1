import { mean, sum } from 'd3-array';
import { denseSum } from '../../engines/cpu/dense-sum';
import type { WeightedPoints } from '../../numerics/points';
import { randomStream } from '../../numerics/random';
import { INTERPOLANTS, velocityCoefficients } from '../../sampler/interpolants';
import type { Scene } from '../../scene/schema';
import { mixtureDenoiser } from '../../targets/exact/mixture';
import { changed, fewPeaks } from './scenes';

const MODES = [
  { mean: [-2, 0], sd: 0.5, weight: 0.3 },
  { mean: [2, 1], sd: 0.7, weight: 0.7 },
];

export const LAW_SCENE = fewPeaks(MODES, { reference: { scale: 2.5 }, anneal: { steps: 3 } });
export const SIZES = [150, 400, 1000, 2500];
export const ROUNDS = 16;

/** The velocity is compared at this α/β, at fixed points around the two peaks. */
const SIGMA = 0.4;
const random = randomStream(1, 'error law');
const QUERIES = Array.from({ length: 60 }, (_, q) =>
  Float64Array.from(MODES[q % 2].mean, (centre) => centre + 0.5 * random.normal()),
);
const exactPull = mixtureDenoiser({ kind: 'mixture', dimension: 2, modes: MODES });

/** The mean squared distance of the particles' Föllmer velocity from the closed form. */
export function velocityError(particles: WeightedPoints): number {
  const { follmer } = INTERPOLANTS;
  const { onPull } = velocityCoefficients(follmer, follmer.timeAt(SIGMA));
  const [pullAt, pull] = [denseSum(particles), new Float64Array(2)];
  return mean(QUERIES, (y) => {
    pullAt(y, SIGMA, pull);
    return sum(exactPull(y, SIGMA), (exact, k) => (onPull * (pull[k] - exact)) ** 2);
  })!;
}

export interface Measurement {
  rounds: number;
  /** The mean error at each of `SIZES`. */
  errors: number[];
  /** Of log error against log n, by least squares. */
  slope: number;
}

/** Anneals once at every size in each round, and yields the averages so far. */
export async function* measureLaw(
  anneal: (scene: Scene) => Promise<WeightedPoints>,
): AsyncGenerator<Measurement> {
  const totals = SIZES.map(() => 0);
  let seed = 0;
  for (let rounds = 1; rounds <= ROUNDS; rounds++) {
    for (const [at, particles] of SIZES.entries()) {
      const scene = changed(LAW_SCENE, { seed: ++seed, particles, samples: 1, flow: { steps: 1 } });
      totals[at] += velocityError(await anneal(scene));
    }
    const errors = totals.map((total) => total / rounds);
    yield { rounds, errors, slope: slopeOf(SIZES.map(Math.log), errors.map(Math.log)) };
  }
}

function slopeOf(xs: number[], ys: number[]): number {
  const centre = mean(xs)!;
  return sum(xs, (x, i) => (x - centre) * ys[i]) / sum(xs, (x) => (x - centre) ** 2);
}
