import { lazy } from '../../numerics/lazy';
import { emptyPoints, type Points } from '../../numerics/points';
import { randomStream } from '../../numerics/random';
import { pick, runningSums, sum } from '../../numerics/sums';
import type { SpecOf } from '../../scene/schema';
import { RING_SDS, STRAY_PROBABILITY, type Curve, type ExactAnswers, type Mode } from './exact';
import { fieldChain, type FieldChain } from './field-chain';
import { meanDensity, positiveShare } from './field-mean';
import { curveMoment, curveQuantiles } from './tables';

/** A field is far from both phases when more than this share of its sites is out of range. */
const MOST_STRAY_SITES = 0.1;

function siteCurve({ reach, step, marginals }: FieldChain, site: number): Curve {
  return { low: -reach, high: reach, density: marginals[site].map((chance) => chance / step) };
}

function siteQuantiles(chain: FieldChain, probability: number): Float64Array {
  return Float64Array.from(chain.marginals, (_, site) =>
    curveQuantiles(siteCurve(chain, site))(probability),
  );
}

/** Draws the last site, then each site given the one after it. */
function drawFields(chain: FieldChain, count: number, seed: number): Points {
  const { values, step, marginals } = chain;
  const sites = marginals.length;
  const points = emptyPoints(count, sites);
  const random = randomStream(seed, 'exact draws');
  const states = new Int32Array(count);
  for (let site = sites - 1; site >= 0; site--) {
    const laws = Array.from(values, (_, next) =>
      lazy(() => {
        const { first, chances } =
          site === sites - 1 ? { first: 0, chances: marginals[site] } : chain.given(site, next);
        return { first, sums: runningSums(chances) };
      }),
    );
    for (let i = 0; i < count; i++) {
      const { first, sums } = laws[states[i]]();
      states[i] = first + pick(sums, random.uniform());
      points.positions[i * sites + site] = values[states[i]] + step * (random.uniform() - 0.5);
    }
  }
  return points;
}

/** The centre is each site's mean on that side of zero. */
function phase({ values, marginals, step }: FieldChain, sign: number, share: number): Mode {
  const sides = marginals.map((chances) => {
    const side = chances.map((chance, i) => (sign * values[i] > 0 ? chance : 0));
    const moment = (power: number) =>
      sum(side.map((chance, i) => chance * values[i] ** power)) / sum(side) || 0;
    const mean = moment(1);
    return { mean, variance: moment(2) - mean * mean };
  });
  const variance = sum(sides.map((side) => side.variance)) / sides.length;
  return {
    label: sign > 0 ? 'Positive phase' : 'Negative phase',
    centre: sides.map(({ mean }) => mean),
    width: RING_SDS * Math.sqrt(Math.max(step * step, variance)),
    share,
  };
}

export function fieldAnswers(spec: SpecOf<'allen-cahn'>): ExactAnswers {
  const { dimension } = spec;
  const chain = fieldChain(spec, 1.5);
  // Draws and quantiles spread each grid value over its cell, so they need smaller cells.
  const fineChain = lazy(() => fieldChain(spec, 4));
  const moments = (power: number) =>
    new Float64Array(dimension).map((_, site) => curveMoment(siteCurve(chain, site), power));
  const positive = spec.tilt === 0 ? 0.5 : positiveShare(chain);
  // By Markov's inequality, these ranges make strays no likelier than STRAY_PROBABILITY.
  const tail = (STRAY_PROBABILITY * MOST_STRAY_SITES) / 2;
  const [lowest, highest] = [siteQuantiles(chain, tail), siteQuantiles(chain, 1 - tail)];

  return {
    dimension,
    logZ: chain.logZ,
    mean: moments(1),
    secondMoment: moments(2),
    modes: [phase(chain, -1, 1 - positive), phase(chain, 1, positive)],
    modeOf(x) {
      let outside = 0;
      for (let k = 0; k < dimension; k++) if (!(x[k] >= lowest[k] && x[k] <= highest[k])) outside++;
      if (outside > MOST_STRAY_SITES * dimension) return -1;
      return sum(x) > 0 ? 1 : 0;
    },
    marginal: (site) => siteCurve(fineChain(), site),
    draw: (count, seed) => drawFields(fineChain(), count, seed),
    field: {
      quantiles: (probability) => siteQuantiles(fineChain(), probability),
      meanDensity: lazy(() => meanDensity(chain)),
    },
  };
}
