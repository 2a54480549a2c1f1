import { describe, expect, it } from 'vitest';
import { sceneFor } from '../scene/recipes';
import { exactAnswers } from '../targets/exact/exact-answers';
import { annealedDensity } from './backdrop';
import { foundBox } from './camera';
import { binCurve, binValues } from './curves';
import { formatNumber } from './format';
import { measureBackdrop } from './measure-backdrop';
import { momentAt } from './moment';
import { pullField } from './pull';
import { ANY_TARGET } from './targets/target-view';

const gaussian = (mean) =>
  sceneFor({ kind: 'mixture', dimension: mean.length, modes: [{ mean, sd: 0.5, weight: 1 }] });
const backdropOf = (scene, axes) => measureBackdrop(scene, exactAnswers(scene), axes, null);

describe('the backdrop of a Gaussian', () => {
  const scene = gaussian([3, -1]);
  const backdrop = backdropOf(scene, [0, 1]);

  it('anneals to the Gaussian whose precision is the blend of the two', () => {
    const lambda = 0.05;
    const precision = lambda * 4 + (1 - lambda) / scene.reference.scale ** 2;
    const [x, y] = [3, -1].map((mean) => (lambda * 4 * mean) / precision);
    const density = annealedDensity(backdrop, lambda);
    expect(density(x, y)).toBeCloseTo(0, 2);
    expect(density(x - 4, y + 1)).toBeCloseTo(-0.5 * precision * 17, 1);
  });

  it('has contours at two and three sds', () => {
    const radii = backdrop.contours.map((line) => Math.hypot(line[0] - 3, line[1] + 1) / 0.5);
    expect(radii).toEqual([expect.closeTo(2, 1), expect.closeTo(3, 1)]);
  });

  it('bins its marginal as the normal law does', () => {
    const [below, within] = binCurve(backdrop.marginals[0], { low: 1.5, high: 3.5, count: 2 });
    expect([below, within]).toEqual([expect.closeTo(0.1573, 2), expect.closeTo(0.6827, 2)]);
  });

  it('shows the chosen coordinates in higher dimension, but no annealed density', () => {
    const projected = backdropOf(gaussian([1, 2, 7]), [2, 0]);
    expect(annealedDensity(projected, 1)(7, 1)).toBeCloseTo(0, 2);
    expect(annealedDensity(projected, 0.5)).toBeNull();
  });
});

it('bins points by weight, counting those out of range in the total', () => {
  const cloud = { count: 3, logWeights: Float32Array.of(Math.log(2), 0, 0) };
  const shares = binValues(cloud, (i) => [0.2, 0.7, 5][i], { low: 0, high: 1, count: 2 });
  expect([...shares]).toEqual([expect.closeTo(0.5), expect.closeTo(0.25)]);
});

it('gives the velocity of the straight path toward two weighted particles', () => {
  const points = { dimension: 1, count: 1, positions: Float32Array.of(0.25) };
  const run = {
    scene: { reference: { kind: 'gaussian' }, flow: { interpolant: 'linear' } },
    frames: [{ phase: 'flow', step: 0, progress: 0.5, t: 0.5, points }],
    drivers: {
      dimension: 1,
      count: 2,
      positions: Float32Array.of(-1, 1),
      logWeights: Float32Array.of(0, 1),
    },
  };
  // At t = ½, y = 2x and σ = 1, so the log odds of the right particle are 1 + 2y.
  const mean = Math.tanh(1);
  const pull = pullField(run, momentAt(run, 0))([0.25]);
  expect(pull.mean[0]).toBeCloseTo(mean, 6);
  expect(pull.velocity[0]).toBeCloseTo((mean - 0.25) / 0.5, 6);
});

it.each([
  [0, '0'],
  [-0.012345, '−0.0123'],
  [12345.6, '12,346'],
  [2.5e-7, '2.5e−7'],
  [NaN, '–'],
])('writes %d as %s', (value, text) => expect(formatNumber(value)).toBe(text));

it('draws a bounded parameter’s density on the scale on which it was written', () => {
  const program =
    'parameters { real<lower=0> s; real<lower=0, upper=1> p; } model { s ~ exponential(2); p ~ beta(3, 1); }';
  const { density } = ANY_TARGET.plane({ kind: 'stan', dimension: 2, program, data: '' }, [1, 0]);
  expect(density(0.8, 2) - density(0.4, 0.5)).toBeCloseTo(2 * Math.log(2) - 3, 4);
  expect(density(0.5, -1)).toBe(-Infinity);
});

it('finds the mass by weight, whatever the weightless particles do', () => {
  const positions = Float32Array.from({ length: 200 }, (_, i) => (i % 2 ? 1e4 * i : i / 200));
  const drivers = { dimension: 1, count: 200, positions, logWeights: positions.map((x) => -x * x) };
  expect(foundBox({ drivers }, [0, 1]).right).toBeLessThan(1);
});
