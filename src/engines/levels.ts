import { emptyPoints, type Points, type WeightedPoints } from '../numerics/points';
import type { Move } from '../sampler/engine';
import type { KernelLevel } from '../sampler/langevin-kernel';

/** The particles that took one step size in a move: `first`, `first + stride`, and so on. */
export interface Group {
  /** Which of the kernel's levels. */
  index: number;
  first: number;
  stride: number;
  count: number;
}

export interface LevelGroup extends Group {
  level: Pick<KernelLevel, 'sd'>;
  /** Each member's log weight in p̂: its kernel's peak, over n. */
  logWeight: number;
}

export function groupsOf(levels: number, draw: number, particles: number): Group[] {
  return Array.from({ length: Math.min(levels, particles) }, (_, first) => ({
    index: (first + draw) % levels,
    first,
    stride: levels,
    count: Math.ceil((particles - first) / levels),
  }));
}

export function levelGroups({ kernel, draw }: Move, particles: number): LevelGroup[] {
  return groupsOf(kernel.levels.length, draw, particles).map((group) => {
    const level = kernel.levels[group.index];
    return { ...group, level, logWeight: level.logNormaliser - Math.log(particles) };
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
