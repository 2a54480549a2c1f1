import { firstPoints, type Points } from '../../numerics/points';
import { hardness } from '../../sampler/adaptation';
import type { Reading } from '../../sampler/engine';
import { snapshot } from '../../sampler/frames';
import type { AnnealFrame } from '../../sampler/run-types';
import type { Pace } from './pacing';

export function annealFrame(
  toPositions: (coordinates: Points) => Points,
  { step, progress, lambda, delta }: Pace,
  reading: Reading,
  {
    logZ,
    resampled,
    shown,
    hasParents,
  }: { logZ: number; resampled: boolean; shown: number; hasParents: boolean },
): AnnealFrame {
  const { ess, acceptance, weightless, logWeights, logMeanWeight } = reading;
  const frame: AnnealFrame = {
    phase: 'anneal',
    step,
    progress,
    lambda,
    delta,
    ess,
    logZ,
    acceptance,
    hardness: hardness(reading),
    weightless,
    resampled,
  };
  if (shown > 0) {
    frame.points = {
      ...snapshot(toPositions(firstPoints(reading.coordinates, shown)), shown),
      logWeights: new Float32Array(shown).map((_, i) => logWeights[i] - logMeanWeight),
      parents: hasParents ? reading.parents.slice(0, shown) : undefined,
      ...(reading.bins && { bins: reading.bins }),
    };
  }
  return frame;
}
