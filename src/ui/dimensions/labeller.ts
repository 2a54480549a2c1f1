import type { Scene } from '../../scene/schema';
import type { Labels, Sample } from '../../view/dimensions/sample';
import { analyse } from '../worker/analysis-client';

/** How long a picture may wait for its colours. */
const PATIENCE_MS = 400;

export interface Labeller {
  /** Undefined until the worker has answered, and null if there are no modes. */
  of(sample: Sample): Labels | null | undefined;
  /** The latest sample to have been labelled, unless the next answer is overdue. */
  standIn(): Sample | undefined;
}

export const NO_LABELS: Labeller = { of: () => null, standIn: () => undefined };

export function fetchLabels(scene: Scene, { dimension, count, positions }: Sample) {
  const points = { dimension, count, positions: Float64Array.from(positions) };
  return analyse((api) => api.modeLabels(scene, points));
}

/**
 * Sorts samples into a scene's modes, one at a time. The caller asks again at each picture, so the
 * frames that playback has left behind are never waited for.
 */
export function createLabeller(scene: Scene, onNews: (problem?: Error) => void): Labeller {
  const known = new WeakMap<Sample, Labels | null>();
  let latest: Sample | undefined;
  let isBusy = false;

  function ask(sample: Sample) {
    isBusy = true;
    const overdue = setTimeout(() => {
      latest = undefined;
      onNews();
    }, PATIENCE_MS);
    function finish(labels: Labels | null, problem?: Error) {
      clearTimeout(overdue);
      known.set((latest = sample), labels);
      isBusy = false;
      onNews(problem);
    }
    fetchLabels(scene, sample).then(finish, (problem: Error) => finish(null, problem));
  }

  return {
    of(sample) {
      if (known.has(sample)) latest = sample;
      else if (!isBusy) ask(sample);
      return known.get(sample);
    },
    standIn: () => latest,
  };
}
