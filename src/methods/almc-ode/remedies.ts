import type { Remedy } from '../../sampler/run-types';
import { LIMITS } from '../../scene/limits';

export const TUNE_IT: Remedy = {
  label: 'Tune it for me',
  setting: 'reference.kind',
  changes: { reference: { kind: 'fitted' } },
};

export const TUNE_IT_ADVICE = 'Let the sampler tune itself: set reference.kind to "fitted".';

export const ADAPT_DELTA: Remedy = {
  label: 'Let δ adapt',
  setting: 'anneal.delta.shape',
  changes: { anneal: { delta: { shape: 'adaptive' } } },
};

/** Enough for the errors of a plain run to be a few hundredths. */
const AMPLE = 4096;

export function moreParticles(count: number, dimension: number): Remedy {
  const most = Math.min(LIMITS.particles, Math.floor(LIMITS.coordinates / dimension));
  const particles = Math.min(most, Math.max(AMPLE, 4 * count));
  return {
    label: `Use ${particles.toLocaleString('en')} particles`,
    setting: 'particles',
    changes: { particles },
  };
}
