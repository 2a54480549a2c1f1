import { brief } from '../../numerics/brief';
import { dot, sum } from '../../numerics/sums';
import type { RunWarning } from '../../sampler/run-types';
import type { State } from '../rivals/hamiltonian';
import type { Rival } from '../rivals/rival';
import { centred, spreads } from '../rivals/vectors';

export const PROBES = 100;
const DEEP_VALLEY = 5;
const MOST_DRIFT = 0.1;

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
  let valleys = 0;
  for (let probe = 0; probe < PROBES; probe++) {
    const [a, b] = [probe % n, (probe + 1 + Math.floor(probe / n)) % n].map((i) => particles[i]);
    const between = target.logDensity(a.x.map((value, k) => (value + b.x[k]) / 2));
    if (between < Math.min(a.logDensity, b.logDensity) - DEEP_VALLEY) valleys++;
  }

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
  if (valleys > 0) {
    warnings.push({
      code: 'separate-modes',
      message:
        'Deep valleys lie between some particles. SVGD does not carry them across, so the modes’ shares only reflect where they started.',
    });
  }
  return { spread, warnings };
}
