import { surveyed, surveySeed } from '../../metrics/check-samples';
import type { Scene } from '../../scene/schema';
import type { ExactAnswers } from '../../targets/exact/exact';

export type Surveyable = Pick<Scene, 'target' | 'seed'>;

interface Survey {
  stop: AbortController;
  done: Promise<void>;
  /** The answers, or why there are none. Absent while the survey runs. */
  outcome?: ExactAnswers | string;
}

const REMEMBERED = 6;
const surveys = new Map<string, Survey>();

const keyOf = ({ target, seed }: Surveyable) => JSON.stringify([target, surveySeed(seed)]);

export const surveyOf = (scene: Surveyable) => surveys.get(keyOf(scene));

/** Resolves when the target's survey has ended or been stopped. Each target is surveyed once. */
export function startSurvey(scene: Surveyable): Promise<void> {
  const key = keyOf(scene);
  let survey = surveys.get(key);
  if (!survey) {
    const stop = new AbortController();
    const done = surveyed(scene, surveySeed(scene.seed), stop.signal)
      .catch((error: Error) => error.message)
      .then((outcome) => void (survey!.outcome = outcome));
    survey = { stop, done };
  }
  surveys.delete(key);
  surveys.set(key, survey);
  const ended = [...surveys].filter(([, { outcome }]) => outcome);
  if (ended.length > REMEMBERED) surveys.delete(ended[0][0]);
  return survey.done;
}

export function stopSurvey(scene: Surveyable): void {
  const survey = surveyOf(scene);
  if (!survey || survey.outcome) return;
  survey.stop.abort();
  surveys.delete(keyOf(scene));
}
