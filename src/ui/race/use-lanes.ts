import { useEffect, useState } from 'react';
import { entrantScene, titleOf } from '../../race/rules';
import { answersAlong, CHECKPOINT_SCORE, checkpointOf, type Checkpoint } from '../../race/standing';
import type { Entrant } from '../../scene/entrants';
import type { Scene } from '../../scene/schema';
import type { Run } from '../../view/recording';
import { runAside } from '../state/run-aside';
import { analyse } from '../worker/analysis-client';

/** Four stages of more dots than this would not play smoothly. */
const MOST_POINTS = 2000;

export interface Lane {
  entrant: Entrant;
  title: string;
  /** Null until it has ended. */
  run: Run | null;
  curve: Checkpoint[];
  progress: number;
}

export function laneScene(scene: Scene, entrant: Entrant, budget: number): Scene {
  const [particles, samples] = [scene.particles, scene.samples].map((n) =>
    Math.min(n, MOST_POINTS),
  );
  return entrantScene({ ...scene, particles, samples }, entrant, budget);
}

async function curveOf({ scene, frames, result, score }: Run, signal: AbortSignal) {
  if (!result || !score?.coverage) return [];
  const curve: Checkpoint[] = [];
  for (const { evaluations, answer } of answersAlong(frames, scene.rules.budget)) {
    if (evaluations >= result.evaluations) break;
    const scored = await analyse((api) => api.score(scene, answer, CHECKPOINT_SCORE), signal);
    curve.push(...checkpointOf(evaluations, scored));
  }
  return [...curve, ...checkpointOf(result.evaluations, score)];
}

type Course = Pick<Lane, 'run' | 'curve' | 'progress'>;
const WAITING: Course = { run: null, curve: [], progress: 0 };

function useCourse(scene: Scene | undefined): Course {
  const key = scene && JSON.stringify(scene);
  const [course, setCourse] = useState<Course & { key?: string }>(WAITING);
  useEffect(() => {
    if (!key) return undefined;
    return runAside(JSON.parse(key), {
      record: true,
      onProgress: (progress) => setCourse({ ...WAITING, key, progress }),
      onEnd: async (run, signal) =>
        setCourse({ key, run, curve: await curveOf(run, signal), progress: 1 }),
    });
  }, [key]);
  return course.key === key ? course : WAITING;
}

/** Runs each scene in turn, and again only when it changes. */
export function useLanes(entrants: readonly Entrant[], scenes: Scene[]): Lane[] {
  const courses = [
    useCourse(scenes[0]),
    useCourse(scenes[1]),
    useCourse(scenes[2]),
    useCourse(scenes[3]),
  ];
  return entrants.map((entrant, i) => ({ ...courses[i], entrant, title: titleOf(entrant) }));
}
