import { create } from 'zustand';
import { useLayout } from '../state/layout-store';
import type { Lesson } from './lesson';

const files = import.meta.glob<Lesson>('./content/[0-9]*.ts', { eager: true, import: 'default' });

/** By the number that starts each file's name, which is also its `#lesson=NUMBER`. */
export const LESSONS: ReadonlyMap<number, Lesson> = new Map(
  Object.entries(files)
    .map(([path, lesson]) => [parseInt(path.split('/').at(-1)!), lesson] as const)
    .sort(([a], [b]) => a - b),
);

/** For a first visit: the problem, and then the method's two halves. */
export const SHORT_PATH = [1, 2, 6];

/** A step of a lesson. Both count from 1. */
export interface Position {
  lesson: number;
  step: number;
}

const COURSE: Position[] = [...LESSONS].flatMap(([lesson, { steps }]) =>
  steps.map((_, index) => ({ lesson, step: index + 1 })),
);

/** The step meant by a link, which may count past the lesson's end. */
export const stepWithin = ({ steps }: Lesson, step: number) =>
  Math.max(1, Math.min(steps.length, step));

/** Whether the reader chose the short path. Opening a lesson off it, or leaving, ends that. */
export const useShortPath = create(() => ({ isChosen: false }));

useLayout.subscribe(({ lesson }) => {
  if (lesson === null || !SHORT_PATH.includes(lesson)) useShortPath.setState({ isChosen: false });
});

/** The next or the previous step, across lessons. Undefined at either end of the course or the path. */
export function neighbourOf({ lesson, step }: Position, direction: 1 | -1): Position | undefined {
  const { isChosen } = useShortPath.getState();
  const course = COURSE.filter((it) => !isChosen || SHORT_PATH.includes(it.lesson));
  const known = LESSONS.get(lesson);
  if (!known) return undefined;
  const at = course.findIndex((it) => it.lesson === lesson && it.step === stepWithin(known, step));
  return course[at + direction];
}
