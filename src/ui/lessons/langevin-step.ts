import type { AnnealFrame } from '../../sampler/run-types';
import type { Run } from '../../view/recording';

export type Vector = [x: number, y: number];

/** The two parts of the move that led a particle to frame `index`, on the target N(0, I). */
export function stepInto({ frames }: Run, index: number, particle: number) {
  const [before, after] = [frames[index - 1], frames[index]];
  if (after?.phase !== 'anneal' || !before?.points || !after.points) return null;
  if (particle >= after.points.count) return null;
  const { delta } = after;
  const placeIn = ({ points }: Pick<AnnealFrame, 'points'>) =>
    [...points!.positions.subarray(2 * particle, 2 * particle + 2)] as Vector;
  const [start, end] = [placeIn(before as AnnealFrame), placeIn(after)];
  const drift = start.map((x) => -delta * x) as Vector;
  const noise = end.map((x, k) => x - start[k] - drift[k]) as Vector;
  return { start, drift, noise, sd: Math.sqrt(2 * delta) };
}
