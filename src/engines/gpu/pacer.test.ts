import { afterEach, expect, test, vi } from 'vitest';
import { Pacer } from './pacer';

afterEach(() => vi.restoreAllMocks());

/** A GPU on a fake clock. A program is `{ work, rate }`, in operations and operations a millisecond. */
function simulatedGpu(latency = 0) {
  let [now, queuedMs] = [0, 0];
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const pacer = new Pacer(latency);
  /** Runs the programs and reads back. Returns the milliseconds of work behind each wait. */
  function step(programs, hostMs = 0) {
    const waits = [];
    const wait = () => {
      waits.push(queuedMs);
      now += queuedMs + latency;
      pacer.caughtUp(queuedMs + latency);
      queuedMs = 0;
    };
    for (const program of programs) {
      for (let left = program.work; left > 0;) {
        const work = Math.min(left, pacer.budget(program));
        left -= work;
        queuedMs += work / program.rate;
        if (pacer.add(program, work)) wait();
      }
    }
    now += hostMs;
    wait();
    return waits;
  }
  const steps = (count, ...args) => Array.from({ length: count }, () => step(...args));
  return { pacer, step, steps };
}

test.each([1e5, 1e10])('submits settle at 40 ms, at %d operations a millisecond', (rate) => {
  const { pacer, step } = simulatedGpu();
  const program = { work: 1000 * rate, rate };
  step([program]);
  expect(pacer.budget(program) / rate).toBeCloseTo(40);
});

// A cheap step is a small share of its budget, and of its queue.
test.each([1, 5, 10, 30])('a step of %d ms that grows 30 times dearer overruns once', (ms) => {
  const { steps } = simulatedGpu();
  const [tree, update] = [
    { work: 2e9, rate: 2e9 / ms },
    { work: 6e6, rate: 1e7 },
  ];
  steps(20, [tree, update]);
  tree.rate /= 30;
  const waits = steps(20, [tree, update]).flat();
  expect(waits.filter((wait) => wait > 100).length).toBeLessThanOrEqual(1);
  expect(waits.length).toBeLessThan(20 * (2 + (30 * ms) / 30));
});

test('steps that grow dearer by degrees never overrun', () => {
  const { step, steps } = simulatedGpu();
  const tree = { work: 2e9, rate: 2e8 };
  steps(20, [tree]);
  for (let at = 0; at < 25; at++) {
    tree.rate /= 1.2;
    expect(Math.max(...step([tree]))).toBeLessThan(100);
  }
});

test('budgets recover when the work grows cheap again', () => {
  const { step, steps } = simulatedGpu();
  const programs = [1, 2, 3, 4].map(() => ({ work: 1e8, rate: 1e5 }));
  steps(2, programs);
  for (const program of programs) program.rate = 1e8;
  steps(10, programs);
  expect(step(programs)).toHaveLength(1);
});

test("neither the host's own time nor a slow timer cuts light work into more waits", () => {
  const light = [{ work: 1e6, rate: 1e6 }];
  expect(simulatedGpu().steps(20, light, 500).flat()).toHaveLength(20);
  expect(simulatedGpu(100).steps(20, light).flat()).toHaveLength(20);
});
