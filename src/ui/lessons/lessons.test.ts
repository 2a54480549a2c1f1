import { deviation } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { sample } from '../../methods/sample';
import { cpuEngine } from '../../testing/engines';
import { runOf, testWording, typeset } from '../../testing/lessons';
import { useLayout } from '../state/layout-store';
import { algorithmsFor } from './algorithms';
import { heaviest, rightPeakShares } from './content/4-weights';
import { farthest } from './content/6-flow';
import { gaps } from './content/8-sixty-four-dimensions';
import { measureLaw, velocityError } from './error-law';
import { stepInto } from './langevin-step';
import { LESSONS, neighbourOf, useShortPath } from './lessons';
import { annealFrames, essShare, lowestEssShare, resamplings, spreadOf } from './measures';
import { runningLines } from './running-lines';
import { changed, TWENTY_PEAKS } from './scenes';

const found = (run) => run.score.coverage.modesFound;
const shareError = (run) => run.score.coverage.shareError;
const finalSpread = (run) => spreadOf(annealFrames(run).at(-1).points);

describe.each([1, 2, 3, 4, 5, 6, 7, 8])('lesson %i', testWording);

describe('the lessons’ claims', () => {
  test('1: HMC accepts nearly every move and misses most modes; ALMC-ODE finds all', async () => {
    for (const chain of [await runOf(1, 1), await runOf(1, 2)]) {
      expect(chain.result.acceptance).toBeGreaterThan(0.9);
      expect(found(chain)).toBeLessThanOrEqual(4);
    }
    expect(found(await runOf(1, 3))).toBe(20);
  });

  test('2: λ is tiny half-way, and two steps collapse the weights and spoil the shares', async () => {
    const [slow, fast] = [await runOf(2, 2), await runOf(2, 3)];
    expect(annealFrames(slow).find(({ progress }) => progress === 0.5).lambda).toBeLessThan(0.02);
    expect(lowestEssShare(slow)).toBeGreaterThan(0.4);
    expect(lowestEssShare(fast)).toBeLessThan(0.1);
    expect(shareError(fast)).toBeGreaterThan(2 * shareError(slow));
  });

  test('3: a step is its drift plus noise of sd √(2δ)', async () => {
    const run = await runOf(3, 2, { particles: 500 });
    const noises = Array.from({ length: 500 }, (_, i) => stepInto(run, 2, i).noise).flat();
    expect(Math.abs(noises.reduce((a, b) => a + b) / noises.length)).toBeLessThan(0.08);
    expect(deviation(noises)).toBeCloseTo(Math.sqrt(2 * run.scene.anneal.delta.start), 1);
  });

  test.each([0.5, 1, 1.5])('3: δ = %f widens the cloud by 1/√(1 − δ/2)', async (start) => {
    const run = await runOf(3, 3, { anneal: { delta: { start } } });
    expect(finalSpread(run) * Math.sqrt(1 - start / 2)).toBeCloseTo(1, 1);
  });

  test('3: the cloud blows up past δ = 2, and not before', async () => {
    expect(finalSpread(await runOf(3, 4))).toBeGreaterThan(15);
    expect(finalSpread(await runOf(3, 4, { anneal: { delta: { start: 1.8 } } }))).toBeLessThan(4);
  });

  test('4: weights mend the shares, and the forward density beats path weights', async () => {
    const [forward, path] = [await runOf(4, 1), await runOf(4, 3)];
    for (const run of [forward, await runOf(4, 1, { anneal: { steps: 50 } })]) {
      expect(rightPeakShares(run).count).toBeLessThan(0.68);
      expect(Math.abs(rightPeakShares(run).weight - 0.8)).toBeLessThan(0.03);
    }
    expect(path.result.particles.positions).toEqual(forward.result.particles.positions);
    expect(essShare(forward)).toBeGreaterThan(2 * essShare(path));
    expect(heaviest(path)).toBeGreaterThan(2 * heaviest(forward));
  });

  test('5: resampling restores the ESS, and a healthy ESS can miss most modes', async () => {
    const [without, resampled, narrow] = await Promise.all([1, 2, 3].map((at) => runOf(5, at)));
    expect(essShare(without)).toBeLessThan(0.1);
    expect(resamplings(resampled)).toBeGreaterThan(1);
    expect(essShare(resampled)).toBeGreaterThan(0.3);
    expect(essShare(narrow)).toBeGreaterThan(0.7);
    expect(found(narrow)).toBeLessThanOrEqual(5);
  });

  test('6: the three interpolants take different paths to the same samples', async () => {
    const follmer = await runOf(6, 1);
    const middle = (run) => run.frames.find((at) => at.phase === 'flow' && at.progress === 0.5);
    for (const interpolant of ['linear', 'trigonometric']) {
      const other = await runOf(6, 2, { flow: { interpolant } });
      expect(middle(other).t).not.toBeCloseTo(middle(follmer).t, 1);
      other.result.samples.positions.forEach((x, at) =>
        expect(x).toBeCloseTo(follmer.result.samples.positions[at], 2),
      );
    }
  });

  test('6: ε leaves the peaks too wide, and MC-ODE stays near the origin', async () => {
    const width = (run) => run.score.metrics.modeWidth.value;
    expect(width(await runOf(6, 3))).toBeGreaterThan(1.6);
    const exponential = await runOf(6, 3, { flow: { integrator: 'exponential' } });
    expect(Math.abs(width(exponential) - 1)).toBeLessThan(0.15);
    expect(found(await runOf(6, 4))).toBeLessThanOrEqual(5);
    expect(farthest(await runOf(6, 4))).toBeLessThan(6);
  });

  test('7: the velocity’s error falls as 1/n, whatever the number of samples', async () => {
    const error = async (...step) => velocityError((await runOf(...step)).result.particles);
    expect(await error(7, 1, { samples: 50 })).toBe(await error(7, 1));
    expect(await error(7, 1)).toBeGreaterThan(10 * (await error(7, 2)));
    let last;
    for await (last of measureLaw(async (scene) => (await sample(cpuEngine, scene)).particles));
    expect(Math.abs(last.slope + 1)).toBeLessThan(0.2);
  });

  test('8: both phases are found, a small δ collapses the weights, and samples are copies', async () => {
    const [healthy, collapsed] = [await runOf(8, 1), await runOf(8, 2)];
    const upper = healthy.score.coverage.modes[1];
    expect(upper.trueShare).toBeCloseTo(0.348, 2);
    expect(Math.abs(upper.share - upper.trueShare)).toBeLessThan(0.09);
    expect(essShare(healthy)).toBeGreaterThan(0.5);
    expect(collapsed.result.ess).toBeLessThan(6);
    const { sample: copied, particle } = gaps(await runOf(8, 3));
    expect(copied).toBeLessThan(0.1 * particle);
    expect(gaps(await runOf(8, 3, { flow: { finalMoves: 5 } })).sample).toBeGreaterThan(5 * copied);
  });
});

test('the steps run on from one lesson into the next, and stop at both ends', () => {
  const last = (lesson) => ({ lesson, step: LESSONS.get(lesson).steps.length });
  expect(neighbourOf({ lesson: 1, step: 1 }, -1)).toBeUndefined();
  expect(neighbourOf({ lesson: 1, step: 99 }, 1)).toEqual({ lesson: 2, step: 1 });
  expect(neighbourOf({ lesson: 2, step: 1 }, -1)).toEqual(last(1));
  expect(neighbourOf(last([...LESSONS.keys()].at(-1)), 1)).toBeUndefined();
});

test('the short path skips the lessons off it, until the reader opens one of those', () => {
  const end = (lesson) => ({ lesson, step: 99 });
  useShortPath.setState({ isChosen: true });
  useLayout.setState({ lesson: 2 });
  expect(neighbourOf(end(2), 1)).toEqual({ lesson: 6, step: 1 });
  expect(neighbourOf({ lesson: 6, step: 1 }, -1).lesson).toBe(2);
  expect(neighbourOf(end(6), 1)).toBeUndefined();
  useLayout.setState({ lesson: 3 });
  expect(neighbourOf(end(2), 1)).toEqual({ lesson: 3, step: 1 });
});

describe('the algorithm panel', () => {
  test.each(['forward-density', 'jarzynski', 'ais', 'hybrid'])('typesets with %s', (weighting) => {
    for (const move of ['euler', 'exponential']) {
      const algorithms = algorithmsFor(changed(TWENTY_PEAKS, { anneal: { weighting, move } }));
      for (const line of algorithms.flatMap(({ first, body, last }) => [first, ...body, last]))
        typeset(line.text, line.equation);
    }
  });

  test('lights every line in order in slow motion, and none for a baseline', async () => {
    const run = await runOf(5, 2);
    const cursors = Array.from({ length: 8 * (run.frames.length - 1) + 1 }, (_, at) => at / 8);
    const lit = cursors.flatMap((cursor) => runningLines(run, cursor, 0.1));
    expect(lit.filter((line, at) => line !== lit[at - 1]).join(' ')).toMatch(
      /^draw (raise move weigh (resample )?)+keep start (pull advance )+return$/,
    );
    expect(lit).toContain('resample');
    expect(runningLines(run, 0.5, 1)).toEqual(['raise', 'move', 'weigh']);
    expect(runningLines(await runOf(1, 1), 3, 1)).toEqual([]);
    expect(runningLines(await runOf(6, 4), 3, 1)).toEqual([]);
  });
});
