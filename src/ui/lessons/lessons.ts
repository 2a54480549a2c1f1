import type { Lesson } from './lesson';

const files = import.meta.glob<Lesson>('./content/[0-9]*.ts', { eager: true, import: 'default' });

/** By the number that starts each file's name, which is also its `#lesson=NUMBER`. */
export const LESSONS: ReadonlyMap<number, Lesson> = new Map(
  Object.entries(files)
    .map(([path, lesson]) => [parseInt(path.split('/').at(-1)!), lesson] as const)
    .sort(([a], [b]) => a - b),
);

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

/** The next or the previous step, across lessons. Undefined at either end of the course. */
export function neighbourOf({ lesson, step }: Position, direction: 1 | -1): Position | undefined {
  const known = LESSONS.get(lesson);
  if (!known) return undefined;
  const at = COURSE.findIndex((it) => it.lesson === lesson && it.step === stepWithin(known, step));
  return COURSE[at + direction];
}
