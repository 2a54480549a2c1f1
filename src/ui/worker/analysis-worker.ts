import { agreement } from '../../metrics/agreement';
import { scoreBy } from '../../metrics/check-samples';
import { modesFound } from '../../metrics/coverage';
import { prepareScore } from '../../metrics/score';
import type { Score, ScoreOptions } from '../../metrics/score-types';
import { pointAt, type Points } from '../../numerics/points';
import type { Snapshot } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { createTarget } from '../../targets/create-target';
import type { ExactAnswers } from '../../targets/exact/exact';
import { exactAnswers } from '../../targets/exact/exact-answers';
import type { Backdrop } from '../../view/backdrop';
import { measureBackdrop } from '../../view/measure-backdrop';
import { DRAWS_FOR_BANDS, phaseBands } from '../../view/phase-bands';
import type { Truth } from '../../view/recording';
import { viewOf } from '../../view/targets/target-views';
import type { Box } from '../../view/viewport';
import { splitLambdas } from '../path/splits';
import { startSurvey, stopSurvey, surveyOf, type Surveyable } from './analysis-surveys';
import { serve } from './serve';

type Problem = Pick<Scene, 'target' | 'reference'>;

const SURVEYING = 'This target has no exact answers, so a survey is looking for its modes.';

/** The exact answers, or else the modes of a survey that has ended. */
function listedModes(problem: Problem & Surveyable): ExactAnswers | null {
  const known = exactAnswers(problem) ?? surveyOf(problem)?.outcome;
  return typeof known === 'object' && !known.estimate?.tooManyModes ? known : null;
}

const api = {
  agreement,
  splitLambdas,
  startSurvey,
  stopSurvey,

  score(problem: Problem & Surveyable, points: Points, options?: ScoreOptions): Score {
    const finish = prepareScore(createTarget(problem.target), points, options);
    const known = exactAnswers(problem) ?? surveyOf(problem)?.outcome;
    if (known) return scoreBy(finish, known);
    return { ...finish(null), verdict: { level: 'unknown', text: SURVEYING } };
  },

  truth(problem: Problem & Surveyable): (Truth & { isEstimated: boolean }) | null {
    const exact = listedModes(problem);
    if (!exact) return null;
    const { logZ, modes, field } = exact;
    return {
      logZ,
      modes,
      isEstimated: Boolean(exact.estimate),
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

  /** Each point's index among the modes of `truth`, or −1. Null while no modes are listed. */
  modeLabels(problem: Problem & Surveyable, points: Points): Int32Array | null {
    const known = listedModes(problem);
    return known && new Int32Array(points.count).map((_, i) => known.modeOf(pointAt(points, i)));
  },

  /** Exact draws, or else a survey's. */
  truthDraws(problem: Problem & Surveyable, count: number): Points | null {
    return listedModes(problem)?.draw(count, 1) ?? null;
  },

  modesFound(
    problem: Problem & Surveyable,
    snapshots: (Snapshot | undefined)[],
  ): (number | undefined)[] {
    const exact = listedModes(problem);
    return snapshots.map((points) => (exact && points ? modesFound(exact, points) : undefined));
  },
};

export type AnalysisApi = typeof api;
serve(api);
