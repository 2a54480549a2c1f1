import { brief } from '../../numerics/brief';
import { dot, sum } from '../../numerics/sums';
import type { RunWarning } from '../../sampler/run-types';
import type { State } from '../rivals/hamiltonian';
import type { Rival } from '../rivals/rival';
import { atMost, centred, spreads, type Vector } from '../rivals/vectors';

export const PROBES = 20;
const DEEP_VALLEY = 5;
const MOST_DRIFT = 0.1;

const MOST_LINKED = 500;

/** The longest links of the shortest tree through the particles: the gaps between their clusters. */
function widestGaps(particles: State[], scales: Vector): [State, State][] {
  const distance = (a: State, b: State) =>
    a.x.reduce((total, value, k) => total + ((value - b.x[k]) / scales[k]) ** 2, 0);
  const [first, ...others] = particles;
  const outside = others.map((to) => ({ from: first, to, length: distance(first, to) }));
  const links: typeof outside = [];
  while (outside.length > 0) {
    const nearest = outside.reduce(
      (best, link, i) => (link.length < outside[best].length ? i : best),
      0,
    );
    const [added] = outside.splice(nearest, 1);
    links.push(added);
    for (const link of outside) {
      const length = distance(added.to, link.to);
      if (length < link.length) Object.assign(link, { from: added.to, length });
    }
  }
  return links
    .sort((a, b) => b.length - a.length)
    .slice(0, PROBES)
    .map(({ from, to }) => [from, to]);
}

/** SVGD has no weights and no chains to compare, so it is held to facts about exact draws. */
export function diagnose({ target }: Rival, particles: State[]) {
  const n = particles.length;
  // Stein's identity: E[(x − mean) · ∇ log ρ] = −d. For a Gaussian this is the variance's ratio.
  const offsets = centred(particles.map(({ x }) => x));
  const spread =
    -offsets.reduce((sum, x, i) => sum + dot(x, particles[i].gradient), 0) / n / target.dimension;
  // And E[∇ log ρ] = 0. For a Gaussian coordinate this is the mean's error, in sds.
  const drift = Math.max(
    ...spreads(offsets).map(
      (sd, k) => (sd * Math.abs(sum(particles.map(({ gradient }) => gradient[k])))) / n,
    ),
  );
  const hasValley = widestGaps(atMost(particles, MOST_LINKED), spreads(offsets)).some(([a, b]) => {
    const between = target.logDensity(a.x.map((value, k) => (value + b.x[k]) / 2));
    return between < Math.min(a.logDensity, b.logDensity) - DEEP_VALLEY;
  });

  const warnings: RunWarning[] = [];
  if (!(Math.abs(Math.log(spread)) < Math.log(1.25))) {
    warnings.push({
      code: 'wrong-spread',
      message: `By Stein’s identity the particles have ${brief(spread)} times the variance that they should. SVGD collapses in many dimensions, and cannot see the edge of a bounded density.`,
    });
  } else if (drift > MOST_DRIFT) {
    const message =
      'The particles’ gradients do not cancel, so the cloud has not come to rest. Raise svgd.steps.';
    warnings.push({ code: 'not-settled', message });
  }
  if (hasValley) {
    warnings.push({
      code: 'separate-modes',
      message:
        'Deep valleys lie between some particles. SVGD does not carry them across, so the modes’ shares only reflect where they started.',
    });
  }
  return { spread, warnings };
}
