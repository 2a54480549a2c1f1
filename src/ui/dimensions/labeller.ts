import type { Scene } from '../../scene/schema';
import type { Labels, Sample } from '../../view/dimensions/sample';
import { analyse } from '../worker/analysis-client';

export function fetchLabels(scene: Scene, { dimension, count, positions }: Sample) {
  const points = { dimension, count, positions: Float64Array.from(positions) };
  return analyse((api) => api.modeLabels(scene, points));
}

/**
 * Sorts samples into a scene's modes, one at a time. The caller asks again at each picture, so the
 * frames that playback has left behind are never waited for.
 */
export function createLabeller(scene: Scene, onDone: (problem?: Error) => void) {
  const known = new WeakMap<Sample, Labels | null>();
  let isBusy = false;

  /** Undefined until the worker has answered. */
  return (sample: Sample): Labels | null | undefined => {
    if (known.has(sample) || isBusy) return known.get(sample);
    isBusy = true;
    const finish = (labels: Labels | null, problem?: Error) => {
      known.set(sample, labels);
      isBusy = false;
      onDone(problem);
    };
    fetchLabels(scene, sample).then(finish, (problem: Error) => finish(null, problem));
    return undefined;
  };
}
