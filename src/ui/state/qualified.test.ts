import { expect, it } from 'vitest';
import { qualified } from './qualified';

it.each([
  ['good', 0, 'good'],
  ['good', 1, 'warning'],
  ['unknown', 2, 'warning'],
  ['bad', 1, 'bad'],
])('a %s verdict on a run with %d warnings is %s', (level, count, expected) => {
  const judged = qualified({ verdict: { level, text: '' } }, { warnings: Array(count).fill({}) });
  expect(judged.verdict.level).toBe(expected);
});
