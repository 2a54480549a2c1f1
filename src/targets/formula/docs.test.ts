import { expect, test } from 'vitest';
import page from '../../../docs/formulas.md?raw';
import { LIMITS } from '../../scene/limits';
import { evaluate, targetOf } from '../../testing/formula-trees';
import { MOST_OPERATIONS } from './expand';
import { FUNCTIONS } from './functions';

/** The cells of the table under a heading, without their backticks. */
function rowsUnder(heading) {
  const section = page.split(`## ${heading}\n`)[1].split('\n## ')[0];
  const rows = section.split('\n').filter((line) => line.startsWith('| `'));
  return rows.map((row) =>
    row
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll('`', '').replaceAll('\\|', '|')),
  );
}

test.each(rowsUnder('Examples'))('%s has the log Z that the page gives', (text, _what, logZ) => {
  const target = targetOf(text, {});
  const step = 0.05;
  const point = new Float64Array(2);
  let mass = 0;
  for (point[0] = -20 + step / 2; point[0] < 20; point[0] += step) {
    for (point[1] = -10 + step / 2; point[1] < 10; point[1] += step)
      mass += Math.exp(target.logDensity(point)) * step * step;
  }
  expect(Math.log(mass) + target.logOffset).toBeCloseTo(Number(logZ.replace('−', '-')), 2);
});

test.each(rowsUnder('Spellings'))('%s reads as %s', (typed, usual) => {
  const [first, second] = [typed, usual].map((text) =>
    evaluate(targetOf(text, { s: 1.3 }), [0.6, 1.7]),
  );
  expect(first.value).toBeGreaterThan(-Infinity);
  expect(first.value).toBeCloseTo(second.value, 12);
});

test('the page names every function and limit', () => {
  for (const name of Object.keys(FUNCTIONS)) expect(page).toMatch(new RegExp(`\`${name}[\`(]`));
  const { formulaLength, formulaNesting, formulaParameters } = LIMITS;
  for (const limit of [formulaLength, formulaNesting, formulaParameters, MOST_OPERATIONS])
    expect(page).toContain(` ${limit.toLocaleString('en')} `);
});
