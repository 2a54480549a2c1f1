import { min } from 'd3-array';
import { pointAt, type Points } from '../../numerics/points';
import type { AnnealFrame, Snapshot } from '../../sampler/run-types';
import { formatPercent } from '../../view/format';
import type { Run } from '../../view/recording';
import type { Finished } from './lesson';

export const annealFrames = ({ frames }: Run) =>
  frames.filter((frame): frame is AnnealFrame => frame.phase === 'anneal');

export const essShare = ({ result, scene }: Finished) => (result.ess ?? NaN) / scene.particles;

export const lowestEssShare = (run: Run) =>
  (min(annealFrames(run), ({ ess }) => ess) ?? NaN) / run.scene.particles;

export const resamplings = (run: Run) => annealFrames(run).filter((at) => at.resampled).length;

/** Such as "4 of 20". */
export const modesReached = ({ score: { coverage } }: Finished) =>
  `${coverage.modesFound} of ${coverage.modeCount}`;

export const shareError = ({ score }: Finished) => formatPercent(score.coverage.shareError);

/** The root mean square of all the coordinates: 1 for a standard Gaussian. */
export const spreadOf = ({ positions }: Points | Snapshot) =>
  Math.sqrt([...positions].reduce((sum, x) => sum + x * x, 0) / positions.length);

export const distance = (a: Float64Array, b: Float64Array) =>
  Math.hypot(...a.map((value, k) => value - b[k]));

export const pointsOf = (points: Points) =>
  Array.from({ length: points.count }, (_, i) => pointAt(points, i));
