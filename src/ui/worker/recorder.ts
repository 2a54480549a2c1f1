import { binPoints, type Unbinned } from '../../sampler/bins';
import type { Observer } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { describeTarget } from '../../targets/create-target';
import { keptPoints, takeCensus, type Counted } from '../../view/census';
import { strideAt, type Step } from '../../view/recording';

export interface Recording {
  scene: Scene;
  /** Points kept in a frame, and how many frames of a phase may have them. */
  points: number;
  capacity: number;
}

/** Observes a run. Of a frame with more points than are kept, it keeps a census of them all. */
export async function createRecorder(
  { scene, points: most, capacity }: Recording,
  keep: (step: Step) => void,
): Promise<Observer> {
  const isCrowded = most > 0 && Math.max(scene.particles, scene.samples) > most;
  const countModes = isCrowded ? await modeCounter(scene) : undefined;
  const { drawing } = describeTarget(scene.target);
  // Witnesses stand for every mode only where the bins show all that tells modes apart.
  const binsSuffice = !countModes || drawing === 'traces' || scene.target.dimension <= 2;
  return {
    binning: binsSuffice ? { drawing, beyond: most } : undefined,
    framePoints(phase, step, isLast) {
      if (!isLast && step % strideAt(step, capacity) !== 0) return 0;
      return isCrowded && phase !== 'survey' ? Infinity : most;
    },
    onSurvey: keep,
    onFrame(frame) {
      const all = frame.points;
      if (!all || (!all.bins && all.count <= most)) return keep(frame);
      const bins = all.bins ?? binPoints(all, drawing);
      const census = { ...takeCensus(bins, drawing), modesFound: countModes?.(bins.witnesses) };
      // A chain's first draws are no fair subset.
      const points: Counted = { ...keptPoints(all, most, frame.phase !== 'chain'), census };
      keep({ ...frame, points } as Step);
    },
  };
}

/** The points are too many to send to the worker that scores. The sampler is told nothing of this. */
async function modeCounter(scene: Scene) {
  const [{ exactAnswers }, { modesFound }] = await Promise.all([
    import('../../targets/exact/exact-answers'),
    import('../../metrics/coverage'),
  ]);
  try {
    const exact = exactAnswers(scene);
    return exact ? (points: Unbinned) => modesFound(exact, points) : undefined;
  } catch {
    // A target that cannot be built is the sampler's to report.
    return undefined;
  }
}
