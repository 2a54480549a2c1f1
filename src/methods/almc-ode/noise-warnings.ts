import { brief } from '../../numerics/brief';
import type { RunWarning } from '../../sampler/run-types';
import type { Annealed } from './ledger';
import { moreParticles } from './remedies';

const FEWEST_PARTICLES = 200;

/** Warns of an anneal that is too small, or whose weights are too uneven, to be trusted. */
export function noiseWarnings(
  { particles, logZStandardError }: Annealed,
  largestError: number,
): RunWarning[] {
  const remedy = moreParticles(particles.count, particles.dimension);
  if (particles.count < FEWEST_PARTICLES) {
    const message = `Too few particles: with ${particles.count}, a mode’s share is uncertain by ${brief(50 / Math.sqrt(particles.count), 1)} points in 100, and light modes are lost. ${remedy.label}.`;
    return [{ code: 'few-particles', message, remedy }];
  }
  if (logZStandardError <= largestError) return [];
  const message = `A few particles’ families carried most of the weight, so log Z is uncertain by ${brief(logZStandardError, 1)} or more. ${remedy.label}.`;
  return [{ code: 'heavy-weights', message, remedy }];
}
