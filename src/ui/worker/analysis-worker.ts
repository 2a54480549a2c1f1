import { agreement } from '../../metrics/agreement';
import { modesFound } from '../../metrics/coverage';
import { score } from '../../metrics/score';
import type { Points } from '../../numerics/points';
import type { Snapshot } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { exactAnswers } from '../../targets/exact/exact-answers';
import type { Backdrop } from '../../view/backdrop';
import { measureBackdrop } from '../../view/measure-backdrop';
import { DRAWS_FOR_BANDS, phaseBands } from '../../view/phase-bands';
import type { Truth } from '../../view/recording';
import { viewOf } from '../../view/targets/target-views';
import type { Box } from '../../view/viewport';
import { serve } from './serve';

type Problem = Pick<Scene, 'target' | 'reference'>;

const api = {
  score,
  agreement,

  truth(problem: Problem): Truth | null {
    const exact = exactAnswers(problem);
    if (!exact) return null;
    const { logZ, modes, field } = exact;
    return {
      logZ,
      modes,
      placesModes: viewOf(problem.target).placesModes,
      field: field && {
        bands: phaseBands(exact.draw(DRAWS_FOR_BANDS, 1)),
        meanDensity: field.meanDensity(),
      },
    };
  },

  backdrop(
    problem: Problem,
    axes: Backdrop['axes'],
    zoom: Box | null = null,
    found: Box | null = null,
  ): Backdrop {
    return measureBackdrop(problem, exactAnswers(problem), axes, zoom, found);
  },

  exactDraws(problem: Problem, count: number, seed: number): Points | null {
    return exactAnswers(problem)?.draw(count, seed) ?? null;
  },

  modesFound(problem: Problem, snapshots: (Snapshot | undefined)[]): (number | undefined)[] {
    const exact = exactAnswers(problem);
    return snapshots.map((points) => (exact && points ? modesFound(exact, points) : undefined));
  },
};

export type AnalysisApi = typeof api;
serve(api);
