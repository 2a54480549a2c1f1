import { normalisedWeights } from '../../numerics/points';
import { logSumExp } from '../../numerics/sums';
import type { SpecOf } from '../../scene/schema';
import { fieldCoefficients } from '../allen-cahn/density';

/** The Allen–Cahn field as a Markov chain on an even grid of values from −reach to reach. */
export interface FieldChain {
  reach: number;
  step: number;
  values: Float64Array;
  logZ: number;
  /** For each site, the probability of each grid value. */
  marginals: Float64Array[];
  /** The law of `site`, given grid index `next` at the site after it, from grid index `first` on. */
  given(site: number, next: number): { first: number; chances: Float64Array };
}

/** The grid ends where the density has fallen by this many nats. */
const TAIL_NATS = 30;
/** A smaller sum may have lost terms to underflow, and is redone in logs. */
const SAFE_SUM = 1e-200;

function gridFor(spec: SpecOf<'allen-cahn'>, pointsPerSd: number) {
  const { coupling, well, tilt } = fieldCoefficients(spec);
  const energy = (x: number) => 0.25 * well * (1 - x * x) ** 2 - Math.abs(tilt) * x;
  let floor = 1;
  for (let round = 0; round < 40; round++) floor = Math.cbrt(floor + Math.abs(tilt) / well);

  // The well's wall bounds the field: passing it costs one site's energy, or a whole excursion's.
  let wall = floor;
  for (let rise = 0, excursion = 0; Math.max(rise, excursion) < TAIL_NATS; wall *= 1.005) {
    rise = Math.max(0, energy(wall) - energy(floor));
    excursion += 2 * Math.sqrt(2 * coupling * rise) * 0.005 * wall;
  }
  // So does its stiffness: a pinned string sags only so far under the strongest force.
  const span = spec.dimension + 1;
  const sag = ((Math.abs(tilt) + 0.385 * well) * span * span) / (8 * coupling);
  const reach = Math.min(wall, sag + 8 * Math.sqrt(span / (4 * coupling)));

  const finestSd = 1 / Math.sqrt(2 * coupling + well * Math.max(1, 3 * reach * reach - 1));
  // The mean of a few sites is nearly as grainy as the grid, so short fields get more points.
  const fewestSds = spec.dimension < 8 ? 44 : 16;
  const size = 2 * Math.ceil(pointsPerSd * Math.max(fewestSds, reach / finestSd)) + 1;
  const step = (2 * reach) / (size - 1);
  // Neighbours differ by noise, and by the slope with which the field leaves its pinned ends.
  const climb = energy(0) - energy(Math.min(floor, reach));
  const longestRise = (7 + 2 * Math.sqrt(Math.max(0, climb))) / Math.sqrt(coupling);
  return { reach, size, step, band: Math.min(size - 1, Math.ceil(longestRise / step)) };
}

/** The transfer matrix. Sums over the grid are exact to rounding from 1.5 points per sd. */
export function fieldChain(spec: SpecOf<'allen-cahn'>, pointsPerSd: number): FieldChain {
  const { dimension } = spec;
  const { coupling, well, tilt } = fieldCoefficients(spec);
  const { reach, size, step, band } = gridFor(spec, pointsPerSd);
  const values = new Float64Array(size).map((_, i) => (i - (size - 1) / 2) * step);
  const logSite = values.map((x) => Math.log(step) - 0.25 * well * (1 - x * x) ** 2 - tilt * x);
  const logBond = new Float64Array(2 * band + 1).map(
    (_, at) => -0.5 * coupling * ((at - band) * step) ** 2,
  );
  const bond = logBond.map(Math.exp);

  // fromLeft[k] integrates out the sites before k. Mirrored, it does the sites after k too.
  const fromLeft = [values.map((x) => -0.5 * coupling * x * x)];
  const logHeld: Float64Array[] = [];
  const held: Float64Array[] = [];
  const logTerms = (site: number, next: number, first: number, end: number) => {
    const terms = logHeld[site].slice(first, end);
    for (let j = 0; j < terms.length; j++) terms[j] += logBond[first + j - next + band];
    return terms;
  };

  for (let site = 0; site + 1 < dimension; site++) {
    logHeld.push(fromLeft[site].map((value, i) => value + logSite[i]));
    const logTotal = logSumExp(logHeld[site]);
    const scaled = logHeld[site].map((value) => Math.exp(value - logTotal));
    held.push(scaled);
    const passed = new Float64Array(size);
    for (let next = 0; next < size; next++) {
      const first = Math.max(0, next - band);
      const end = Math.min(size, next + band + 1);
      let total = 0;
      for (let i = first; i < end; i++) total += scaled[i] * bond[i - next + band];
      passed[next] =
        total > SAFE_SUM ? logTotal + Math.log(total) : logSumExp(logTerms(site, next, first, end));
    }
    fromLeft.push(passed);
  }

  const logJoint = (site: number) =>
    logSite.map((value, i) => value + fromLeft[site][i] + fromLeft[dimension - 1 - site][i]);

  return {
    reach,
    step,
    values,
    logZ: logSumExp(logJoint(0)),
    marginals: fromLeft.map((_, site) => normalisedWeights(logJoint(site))),
    given(site, next) {
      const first = Math.max(0, next - band);
      const end = Math.min(size, next + band + 1);
      const chances = held[site].slice(first, end);
      let total = 0;
      for (let j = 0; j < chances.length; j++) total += chances[j] *= bond[first + j - next + band];
      if (total <= SAFE_SUM)
        return { first, chances: normalisedWeights(logTerms(site, next, first, end)) };
      for (let j = 0; j < chances.length; j++) chances[j] /= total;
      return { first, chances };
    },
  };
}
