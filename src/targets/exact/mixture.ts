import { lazy } from '../../numerics/lazy';
import { emptyPoints, normalisedWeights, pointAt, type Points } from '../../numerics/points';
import { randomStream, writeNormalPair } from '../../numerics/random';
import { pick, runningSums, sum } from '../../numerics/sums';
import type { SpecOf } from '../../scene/schema';
import { RING_SDS, strayChiSquare, type ExactAnswers } from './exact';
import { curveOf } from './tables';

const DECISIVE_ODDS = 10;

interface Component {
  index: number;
  mean: Float64Array;
  sd: number;
  weight: number;
  logPeak: number;
}

function componentsOf({ dimension, modes }: SpecOf<'mixture'>): Component[] {
  const total = sum(modes.map(({ weight }) => weight));
  return modes.map(({ mean, sd, weight }, index) => ({
    index,
    mean: new Float64Array(dimension).map((_, k) => mean[k] ?? 0),
    sd,
    weight: weight / total,
    logPeak: Math.log(weight / total) - dimension * Math.log(sd),
  }));
}

function squaredDistance(a: Float64Array, b: Float64Array): number {
  let squares = 0;
  for (let k = 0; k < a.length; k++) squares += (a[k] - b[k]) * (a[k] - b[k]);
  return squares;
}

const squaredSds = (x: Float64Array, { mean, sd }: Component) =>
  squaredDistance(x, mean) / (sd * sd);

const logHeight = (x: Float64Array, component: Component) =>
  component.logPeak - 0.5 * squaredSds(x, component);

function likeliest(components: Component[], x: Float64Array): Component {
  let best = components[0];
  let top = -Infinity;
  for (const component of components) {
    const logDensity = logHeight(x, component);
    if (logDensity <= top) continue;
    top = logDensity;
    best = component;
  }
  return best;
}

/** E[x₁ | y] for y = x₁ + σz, with x₁ from the mixture. It gives the exact velocity. */
export function mixtureDenoiser(spec: SpecOf<'mixture'>) {
  const components = componentsOf(spec);
  return (y: Float64Array, sigma: number): Float64Array => {
    const variances = components.map(({ sd }) => sd * sd + sigma * sigma);
    const posterior = normalisedWeights(
      Float64Array.from(
        components,
        ({ mean, weight }, m) =>
          Math.log(weight) -
          0.5 * (y.length * Math.log(variances[m]) + squaredDistance(y, mean) / variances[m]),
      ),
    );
    const expected = new Float64Array(y.length);
    components.forEach(({ mean, sd }, m) => {
      const trust = (sd * sd) / variances[m];
      for (let k = 0; k < y.length; k++)
        expected[k] += posterior[m] * (mean[k] + trust * (y[k] - mean[k]));
    });
    return expected;
  };
}

/** Standard normal vectors in mirrored pairs: a Fibonacci lattice in the first two coordinates. */
function evenNormals(count: number, dimension: number): Points {
  const normals = emptyPoints(count, dimension);
  const random = randomStream(0, 'mixture overlap');
  for (let i = 0; i < count; i += 2) {
    const z = pointAt(normals, i);
    writeNormalPair((i + 1) / count, (((i * (Math.sqrt(5) - 1)) / 4) % 1) / 2, z, 0);
    for (let k = 2; k < dimension; k++) z[k] = random.normal();
    pointAt(normals, i + 1).set(z.map((value) => -value));
  }
  return normals;
}

/** Where components overlap, each loses some draws to its neighbours and gains some of theirs. */
function assignedShares(components: Component[], dimension: number): Float64Array {
  const neighbourhoods = components.map(({ mean, sd }) =>
    components.filter((other) => squaredDistance(mean, other.mean) < (5 * (sd + other.sd)) ** 2),
  );
  const pairs = sum(neighbourhoods.map(({ length }) => (length > 1 ? length : 0)));
  const count = 2 * Math.round(Math.min(8192, Math.max(256, 2 ** 19 / (pairs * dimension))));
  const normals = lazy(() => evenNormals(count, dimension).positions);
  const shares = new Float64Array(components.length);
  const x = new Float64Array(dimension);
  for (const { index, mean, sd, weight } of components) {
    if (neighbourhoods[index].length === 1) {
      shares[index] += weight;
      continue;
    }
    const z = normals();
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < dimension; k++) x[k] = mean[k] + sd * z[i * dimension + k];
      shares[likeliest(neighbourhoods[index], x).index] += weight / count;
    }
  }
  return shares;
}

export function mixtureAnswers(spec: SpecOf<'mixture'>): ExactAnswers {
  const { dimension } = spec;
  const components = componentsOf(spec);
  const shares = assignedShares(components, dimension);
  // A component buried under another is nowhere the likeliest, so it is no mode.
  const visible = components.filter(({ index }) => shares[index] > 0);
  const reach = strayChiSquare(dimension);
  const weightSums = runningSums(components.map(({ weight }) => weight));
  const average = (of: (component: Component) => number) =>
    sum(components.map((component) => component.weight * of(component)));

  return {
    dimension,
    logZ: 0,
    mean: new Float64Array(dimension).map((_, k) => average(({ mean }) => mean[k])),
    secondMoment: new Float64Array(dimension).map((_, k) =>
      average(({ mean, sd }) => mean[k] ** 2 + sd ** 2),
    ),
    modes: visible.map(({ index, mean, sd }) => ({
      label: `Mode ${index + 1}`,
      centre: [...mean],
      width: RING_SDS * sd,
      share: shares[index],
    })),
    modeOf(x) {
      const best = likeliest(visible, x);
      const near =
        squaredSds(x, best) <= reach || components.some((other) => squaredSds(x, other) <= reach);
      return near ? visible.indexOf(best) : -1;
    },
    rivalOf(x) {
      const best = likeliest(visible, x);
      const others = visible.filter((other) => other !== best);
      const rival = others.length > 0 ? likeliest(others, x) : null;
      const isClose = rival && logHeight(x, best) - logHeight(x, rival) < Math.log(DECISIVE_ODDS);
      return isClose ? visible.indexOf(rival) : -1;
    },
    squaredSpread: (x) => squaredSds(x, likeliest(components, x)) / dimension,
    marginal(k) {
      const low = Math.min(...components.map(({ mean, sd }) => mean[k] - 5 * sd));
      const high = Math.max(...components.map(({ mean, sd }) => mean[k] + 5 * sd));
      const finest = Math.min(...components.map(({ sd }) => sd));
      const points = Math.min(8192, Math.max(256, Math.ceil((4 * (high - low)) / finest)));
      // A peak narrower than the grid is widened to it, so that it keeps its mass.
      const step = (high - low) / (points - 1);
      return curveOf(low, high, points, (x) =>
        average(({ mean, sd }) => {
          const width = Math.max(sd, step);
          return Math.exp(-0.5 * ((x - mean[k]) / width) ** 2) / (width * Math.sqrt(2 * Math.PI));
        }),
      );
    },
    draw(count, seed) {
      const points = emptyPoints(count, dimension);
      const random = randomStream(seed, 'exact draws');
      for (let i = 0; i < count; i++) {
        const { mean, sd } = components[pick(weightSums, random.uniform())];
        for (let k = 0; k < dimension; k++)
          points.positions[i * dimension + k] = mean[k] + sd * random.normal();
      }
      return points;
    },
  };
}
