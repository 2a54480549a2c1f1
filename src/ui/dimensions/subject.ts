import { coordinateNames } from '../../view/coordinates';
import { guideOf, type Guide } from '../../view/dimensions/guide';
import { sampleOf } from '../../view/dimensions/sample';
import type { Sight } from '../../view/dimensions/sight';
import type { Run } from '../../view/recording';
import { analyse } from '../worker/analysis-client';
import { useChoices } from './choices-store';
import { createLabeller, fetchLabels, NO_LABELS, type Labeller } from './labeller';

const GUIDE_DRAWS = 4000;
const GUIDE_VALUES = 150_000;

/** A target and its modes, with what the worker has said of them so far. */
export interface Subject extends Pick<Sight, 'names' | 'modes' | 'truth' | 'isField'> {
  /** Undefined while it is fetched, and null if the target has no truth to draw from. */
  guide: Guide | null | undefined;
  labellers: Record<'run' | 'imported', Labeller>;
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
    // Modes and directions are new. A range of coordinates outlasts the end of a survey.
    const { brush, coordinates } = useChoices.getState();
    const keepsBrush =
      JSON.stringify(scene.target) === JSON.stringify(latest?.problem.scene.target) &&
      brush?.every(({ axis }) => axis >= 0);
    const keepsNames = String(subject.names) === String(latest?.subject.names);
    useChoices.setState({
      mode: null,
      brush: keepsBrush ? brush : null,
      coordinates: keepsNames ? coordinates : null,
    });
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
  const labeller = () => (truth ? createLabeller(scene, tell) : NO_LABELS);
  const subject: Subject = {
    names,
    modes: truth?.modes ?? [],
    truth: truth && (truth.isEstimated ? 'estimated' : 'exact'),
    isField: Boolean(truth?.field),
    guide: truth ? undefined : null,
    labellers: { run: labeller(), imported: labeller() },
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
