import { expect, test } from 'vitest';
import { cursorAt, frameTimes } from './clock';

const runOf = (...frames) => ({
  scene: { rules: { budget: 1000 } },
  frames: frames.map(([phase, step, evaluations]) => ({ phase, step, evaluations })),
});

test('the cursor follows the cost, and waits at the end', () => {
  const run = runOf(['chain', 0, 10], ['chain', 1, 20], ['chain', 2, 420]);
  expect([0, 15, 120, 420, 900].map((spent) => cursorAt(run, spent))).toEqual([0, 0.5, 1.25, 2, 2]);
});

test('a flow that costs nothing still takes time, and nothing shows before it is paid for', () => {
  const run = runOf(['anneal', 0, 500], ['flow', 0, 500], ['flow', 1, 500], ['flow', 2, 800]);
  expect(frameTimes(run)).toEqual([500, 500, 540, 800]);
});
