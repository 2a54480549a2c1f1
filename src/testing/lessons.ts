import katex from 'katex';
import { expect, test } from 'vitest';
import { sample } from '../methods/sample';
import { score } from '../metrics/score';
import type { Patch, Scene } from '../scene/schema';
import { controlApplies } from '../ui/controls/settings-table';
import type { Finished } from '../ui/lessons/lesson';
import { LESSONS } from '../ui/lessons/lessons';
import { piecesOf, TEX_OPTIONS } from '../ui/lessons/markup';
import { changed } from '../ui/lessons/scenes';
import type { Step } from '../view/recording';
import { cpuEngine } from './engines';

async function compute(scene: Scene) {
  const frames: Step[] = [];
  const observer = { onFrame: (frame: Step) => frames.push(frame), framePoints: () => 2000 };
  const result = await sample(cpuEngine, scene, observer);
  const scored = score(scene, result.samples, { metrics: ['modeWidth'] });
  return { scene, frames, result, score: scored, drivers: result.particles } as unknown as Finished;
}

const runs = new Map<string, Promise<Finished>>();

/** The run of a lesson's step, or of that step after the reader has changed a control. */
export function runOf(lesson: number, step: number, changes: Patch<Scene> = {}) {
  const scene = changed(LESSONS.get(lesson)!.steps[step - 1].scene, changes);
  const key = JSON.stringify(scene);
  if (!runs.has(key)) runs.set(key, compute(scene));
  return runs.get(key)!;
}

export function typeset(marked: string, equation?: string) {
  const formulas = piecesOf(marked).flatMap(({ kind, text }) => (kind === 'tex' ? [text] : []));
  for (const formula of [...formulas, equation ?? ''])
    katex.renderToString(formula, { strict: false, ...TEX_OPTIONS });
  for (const { kind, text } of piecesOf(marked))
    if (kind !== 'tex') expect(text).not.toMatch(/[$*\\[\]]|NaN|undefined|null|Infinity/);
}

export function testWording(number: number) {
  const { steps } = LESSONS.get(number)!;
  test.each(steps.map((step, at) => [at + 1, step] as const))(
    'step %i reads well',
    async (at, step) => {
      const run = await runOf(number, at);
      const reading = step.reading(run);
      expect(reading).toMatch(/\*\*[(−]*\d/);
      expect(reading).not.toContain('**–');
      const atPlayhead = run.frames.map((frame) => step.atPlayhead?.(frame, run) ?? '');
      typeset([step.text, step.task, reading, ...atPlayhead].join(' '), step.equation);
      for (const id of step.controls ?? []) expect(controlApplies(id, step.scene), id).toBe(true);
    },
  );
}
