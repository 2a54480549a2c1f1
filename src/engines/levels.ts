import { emptyPoints, type Points, type WeightedPoints } from '../numerics/points';
import type { Move } from '../sampler/engine';
import type { KernelLevel } from '../sampler/langevin-kernel';

/** The particles that took one step size in a move: `first`, `first + stride`, and so on. */
export interface LevelGroup {
  level: KernelLevel;
  first: number;
  stride: number;
  count: number;
  /** Each member's log weight in p̂: its kernel's peak, over n. */
  logWeight: number;
}

export function levelGroups({ kernel, draw }: Move, particles: number): LevelGroup[] {
  const stride = kernel.levels.length;
  return Array.from({ length: Math.min(stride, particles) }, (_, first) => {
    const level = kernel.levels[(first + draw) % stride];
    const count = Math.ceil((particles - first) / stride);
    return { level, first, stride, count, logWeight: level.logNormaliser - Math.log(particles) };
  });
}

/** Keeps the square of a runaway mean within f32. Its kernel reaches no particle either way. */
const FARTHEST = 1e13;

/** A group's kernel means in units of its standard deviations, where the kernel has width 1. */
export function whitenedMeans(
  means: Points,
  { level, first, stride, count, logWeight }: LevelGroup,
): WeightedPoints {
  const { dimension } = means;
  const sources = emptyPoints(count, dimension);
  for (let j = 0; j < count; j++) {
    for (let k = 0; k < dimension; k++) {
      const whitened = means.positions[(first + j * stride) * dimension + k] / level.sd[k];
      sources.positions[j * dimension + k] = Math.max(-FARTHEST, Math.min(FARTHEST, whitened));
    }
  }
  return { ...sources, logWeights: new Float64Array(count).fill(logWeight) };
}
