import { expect, test } from 'vitest';
import { randomStream } from '../../numerics/random';
import { emptyTally } from '../../sampler/tally';
import { ENGINES } from '../../testing/engines';
import { steinForces } from './forces';

test.each(ENGINES)(
  'the forces on the $name engine are the plain Stein sums',
  async ({ name, open }) => {
    const { normal } = randomStream(1, 'test forces');
    const particles = Array.from({ length: 40 }, () => ({
      x: Float64Array.of(1000 + normal(), 30 * normal(), normal() / 50),
      gradient: Float64Array.of(normal(), normal() / 10, 100 * normal()),
    }));
    const forces = await steinForces({ engine: await open(), tally: emptyTally() }, particles);
    const { scales, bandwidth } = forces;
    const digits = name === 'cpu' ? 9 : 3;
    particles.forEach(({ x }, i) => {
      const gaps = particles.map((other) => x.map((value, k) => (value - other.x[k]) / scales[k]));
      const kernels = gaps.map((gap) =>
        Math.exp(-(Math.hypot(...gap) ** 2) / (2 * bandwidth ** 2)),
      );
      const meanOf = (valueAt) =>
        kernels.reduce((sum, kernel, j) => sum + kernel * valueAt(j), 0) /
        kernels.reduce((a, b) => a + b);
      scales.forEach((scale, k) => {
        expect(forces.attraction[i][k]).toBeCloseTo(
          meanOf((j) => scale * particles[j].gradient[k]),
          digits,
        );
        expect(forces.repulsion[i][k]).toBeCloseTo(
          meanOf((j) => gaps[j][k] / bandwidth ** 2),
          digits,
        );
      });
    });
  },
);
