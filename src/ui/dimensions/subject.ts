import { coordinateNames } from '../../view/coordinates';
import { guideOf, type Guide } from '../../view/dimensions/guide';
import { sampleOf } from '../../view/dimensions/sample';
import type { Sight } from '../../view/dimensions/sight';
import type { Run } from '../../view/recording';
import { analyse } from '../worker/analysis-client';
import { useChoices } from './choices-store';
import { createLabeller, fetchLabels } from './labeller';

const GUIDE_DRAWS = 4000;
const GUIDE_VALUES = 150_000;

/** A target and its modes, with what the worker has said of them so far. */
export interface Subject extends Pick<Sight, 'names' | 'modes' | 'truth' | 'isField'> {
  /** Undefined while it is fetched, and null if the target has no truth to draw from. */
  guide: Guide | null | undefined;
  label: ReturnType<typeof createLabeller>;
  problem: string | null;
}

type Problem = Pick<Run, 'scene' | 'truth'>;

let latest: { problem: Problem; key: string; subject: Subject } | undefined;

/** The same object for as long as the target and its modes are. */
export function subjectOf({ scene, truth }: Problem, onNews: () => void): Subject {
  const problem = { scene, truth };
  if (latest?.problem.scene === scene && latest.problem.truth === truth) return latest.subject;
  const key = JSON.stringify([scene.target, truth?.modes]);
  if (latest?.key !== key) {
    const subject = newSubject(problem, onNews);
    // A mode's number and a brush mean nothing for another target.
    const keepsNames = String(subject.names) === String(latest?.subject.names);
    useChoices.setState({ mode: null, brush: null, ...(!keepsNames && { coordinates: null }) });
    latest = { problem, key, subject };
  }
  latest.problem = problem;
  return latest.subject;
}

function newSubject({ scene, truth }: Problem, onNews: () => void): Subject {
  const names = coordinateNames(scene.target);
  function tell(problem?: Error) {
    if (problem) subject.problem = `The points could not be sorted into modes. ${problem.message}`;
    onNews();
  }
  const subject: Subject = {
    names,
    modes: truth?.modes ?? [],
    truth: truth && ('isEstimated' in truth && truth.isEstimated ? 'estimated' : 'exact'),
    isField: Boolean(truth?.field),
    guide: truth ? undefined : null,
    label: truth ? createLabeller(scene, tell) : () => null,
    problem: null,
  };
  async function fetchGuide() {
    const count = Math.min(GUIDE_DRAWS, Math.ceil(GUIDE_VALUES / names.length));
    const draws = await analyse((api) => api.truthDraws(scene, count));
    const sample = draws && sampleOf(draws);
    subject.guide = sample && guideOf(sample, await fetchLabels(scene, sample));
  }
  if (truth)
    fetchGuide()
      .finally(() => (subject.guide ??= null))
      .then(() => tell(), tell);
  return subject;
}
