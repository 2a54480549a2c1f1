import type { Blob } from '../../../numerics/blob';
import { logSumExp } from '../../../numerics/sums';
import { gram } from '../../../numerics/triangular';
import { pointsWanted } from '../../../sampler/frames';
import { degreesFor } from '../../../sampler/mixture-reference';
import type { Observer, SurveyFrame } from '../../../sampler/run-types';

const CLIMB_FRAMES = 12;
/** The share of the survey's progress that is done when the climbs end. */
const CLIMBED = 0.5;
/** Frames leave out lighter components once their covariances would pass this many numbers. */
const MOST_ENTRIES = 2 ** 18;

/** Reports the survey's steps, if anyone is watching. */
export function surveyReporter(observer: Observer, dimension: number) {
  let [step, progress] = [0, 0];
  let climbers: Float64Array[] = [];

  function report(stage: SurveyFrame['stage'], cloud: Float64Array[], blobs: Blob[]) {
    if (!observer.onSurvey) return;
    const count = pointsWanted(observer, 'survey', step, progress === 1, cloud.length);
    const positions = new Float32Array(count * dimension);
    for (let i = 0; i < count; i++) positions.set(cloud[i], i * dimension);
    const logTotal = logSumExp(blobs.map(({ logMass }) => logMass));
    const components = blobs
      .toSorted((a, b) => b.logMass - a.logMass)
      .slice(0, Math.floor(MOST_ENTRIES / dimension ** 2))
      .map(({ logMass, mean, scale }) => ({
        weight: Math.exp(logMass - logTotal),
        mean: mean.slice(),
        covariance: gram(scale),
      }));
    observer.onSurvey({
      phase: 'survey',
      step: step++,
      progress,
      stage,
      components,
      degrees: degreesFor(dimension),
      points: count > 0 ? { count, dimension, positions } : undefined,
    });
  }

  return {
    /** Plays the climbs side by side, slowly at first, which is when they cover most ground. */
    climbs(paths: Float64Array[][]) {
      for (let frame = 0; frame <= CLIMB_FRAMES; frame++) {
        const share = frame / CLIMB_FRAMES;
        progress = 0.8 * CLIMBED * share;
        const placeOn = (path: Float64Array[]) => {
          const at = path.length ** share - 1;
          const [from, to] = [path[Math.floor(at)], path[Math.min(path.length - 1, Math.ceil(at))]];
          return from.map((value, k) => value + (at % 1) * (to[k] - value));
        };
        climbers = paths.map(placeOn);
        report('climb', climbers, []);
      }
    },
    /** The climbers where they ended, and the shapes found there. */
    peaks(blobs: Blob[]) {
      progress = CLIMBED;
      report('climb', climbers, blobs);
    },
    /** Nobody knows how many fits there will be, so each covers a share of what is left. */
    fit(stage: SurveyFrame['stage'], cloud: Float64Array[], blobs: Blob[], isLast = false) {
      progress = isLast ? 1 : progress + 0.25 * (1 - progress);
      report(stage, cloud, blobs);
    },
  };
}
