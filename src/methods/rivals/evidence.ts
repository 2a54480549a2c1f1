import { brief } from '../../numerics/brief';
import type { RunWarning } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { wantsBudget } from '../short-budget';

export interface Evidence {
  logZ: number;
  standardError: number;
}

const MOST_ERROR = 0.3;

/** Doubts about an estimate of log Z. Lost mass only lowers it, so a higher `earlier` one tells. */
export function logZWarnings(scene: Scene, final: Evidence, earlier?: Evidence): RunWarning[] {
  const excess = earlier ? earlier.logZ - final.logZ : 0;
  if (earlier && excess > 0.1 + 4 * Math.hypot(earlier.standardError, final.standardError)) {
    const message = `An earlier part of the run put log Z ${brief(excess)} higher, which chance does not explain. Some of the mass may have been lost.`;
    return [wantsBudget(scene, 'log-z-disagrees', message)];
  }
  if (final.standardError <= MOST_ERROR) return [];
  const message = `log Z has a standard error of ${brief(final.standardError)}, and the modes’ shares are as unsure.`;
  return [wantsBudget(scene, 'log-z-unsure', message)];
}
