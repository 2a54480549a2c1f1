import { afterEach, expect, test, vi } from 'vitest';
import { Pacer } from './pacer';

afterEach(() => vi.restoreAllMocks());

/**
 * A GPU on a fake clock, which answers only at multiples of `latency`. A program is `{ work, rate }`,
 * in operations and operations a millisecond.
 */
function simulatedGpu(latency = 0) {
  let [now, busyUntil, idle] = [0, 0, 0];
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const pacer = new Pacer(latency);
  const unanswered = [];

  function endBatch() {
    const done = Math.max(now, busyUntil);
    const at = latency > 0 ? latency * (Math.floor(done / latency) + 1) : done;
    unanswered.push({ batch: pacer.closeBatch(), at });
  }
  function waitUntilOnly(left) {
    while (unanswered.length > left) {
      const since = now;
      const { batch, at } = unanswered.shift();
      now = Math.max(now, at);
      pacer.finished(batch, now - since);
    }
  }
  /** Queues the programs. Returns the milliseconds of each submit, and of the longest queue. */
  function step(programs, { hostMs = 0, reads = false } = {}) {
    const submits = [];
    let longestQueue = 0;
    for (const program of programs) {
      for (let left = program.work; left > 0;) {
        const work = Math.min(left, pacer.budget(program));
        left -= work;
        submits.push(work / program.rate);
        idle += Math.max(0, now - busyUntil);
        busyUntil = Math.max(now, busyUntil) + work / program.rate;
        longestQueue = Math.max(longestQueue, busyUntil - now);
        if (!pacer.add(program, work)) continue;
        endBatch();
        waitUntilOnly(1);
      }
    }
    now += hostMs;
    if (reads) {
      endBatch();
      waitUntilOnly(0);
    }
    return { submits, longestQueue };
  }
  const steps = (count, ...args) =>
    Array.from({ length: count }, () => step(...args).submits).flat();
  return { pacer, step, steps, idle: () => idle };
}

test.each([1e5, 1e10])('submits settle at 40 ms, at %d operations a millisecond', (rate) => {
  const { pacer, step } = simulatedGpu();
  const program = { work: 1000 * rate, rate };
  step([program]);
  expect(pacer.budget(program) / rate).toBeCloseTo(40);
});

test.each([1e7, 1e9])('a slow timer leaves the GPU busy and submits short, at rate %d', (rate) => {
  const { step, steps, idle } = simulatedGpu(100);
  const programs = [
    { work: 300 * rate, rate },
    { work: 0.1 * rate, rate: rate / 10 },
  ];
  steps(3, programs);
  const whileLearning = idle();
  expect(whileLearning).toBeLessThan(600);
  for (let at = 0; at < 50; at++) {
    const { submits, longestQueue } = step(programs);
    expect(Math.max(...submits)).toBeLessThan(100);
    expect(longestQueue).toBeLessThan(650);
  }
  expect(idle()).toBe(whileLearning);
});

// A cheap step is a small share of its budget, and of its queue.
test.each([1, 5, 10, 30])('a step of %d ms that grows 30 times dearer is soon cut up', (ms) => {
  for (const reads of [false, true]) {
    const { steps } = simulatedGpu();
    const [tree, update] = [
      { work: 2e9, rate: 2e9 / ms },
      { work: 6e6, rate: 1e7 },
    ];
    steps(100, [tree, update], { reads });
    tree.rate /= 30;
    const submits = steps(100, [tree, update], { reads });
    // Whatever two batches hold is queued before the first is timed.
    const overruns = ms === 1 ? 0 : reads ? 1 : 2 * Math.ceil(40 / ms);
    expect(submits.filter((submit) => submit > 100).length).toBeLessThanOrEqual(overruns);
    expect(submits.length).toBeLessThan(100 * (3 + (30 * ms) / 30));
  }
});

test('steps that grow dearer by degrees never overrun', () => {
  const { steps } = simulatedGpu();
  const tree = { work: 2e9, rate: 2e8 };
  steps(20, [tree]);
  for (let at = 0; at < 25; at++) {
    tree.rate /= 1.2;
    expect(Math.max(...steps(1, [tree]))).toBeLessThan(100);
  }
});

test('budgets recover when the work grows cheap again', () => {
  const { steps } = simulatedGpu();
  const programs = [1, 2, 3, 4].map(() => ({ work: 1e8, rate: 1e5 }));
  steps(2, programs);
  for (const program of programs) program.rate = 1e8;
  steps(10, programs);
  expect(steps(1, programs)).toHaveLength(4);
});

test.each([false, true])(
  "neither the host's own time nor a slow timer cuts up light work (reading each step: %s)",
  (reads) => {
    const light = [{ work: 1e6, rate: 1e6 }];
    expect(simulatedGpu().steps(200, light, { hostMs: 500, reads })).toHaveLength(200);
    expect(simulatedGpu(100).steps(200, light, { reads })).toHaveLength(200);
  },
);

test('what was learnt from work that the GPU skipped can be undone', () => {
  const { pacer, steps } = simulatedGpu();
  const program = { work: 1e9, rate: 1e7 };
  steps(10, [program]);
  const undo = pacer.remember([program]);
  program.rate = 1e12;
  steps(10, [program]);
  expect(pacer.budget(program)).toBeGreaterThan(100 * 1e7);
  undo();
  expect(pacer.budget(program)).toBeCloseTo(40 * 1e7, -3);
});
