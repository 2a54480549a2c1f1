import { LIMITS } from './limits';
import type { Scene } from './schema';

/** The flow's bias falls as 1 / steps² and the samples' noise as 1 / √N, so steps go roughly as ⁴√N. */
const finenessFor = (samples: number) => (samples < 50_000 ? 1 : samples < 500_000 ? 2 : 3);

/** A scene whose number of samples was changed, with the flow's steps changed to suit. */
export function withStepsForSamples(before: Scene, after: Scene): Scene {
  const ratio = finenessFor(after.samples) / finenessFor(before.samples);
  if (ratio === 1) return after;
  const steps = Math.min(LIMITS.flowSteps, Math.ceil(after.flow.steps * ratio));
  return { ...after, flow: { ...after.flow, steps } };
}
