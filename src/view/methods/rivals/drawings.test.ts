import { expect, test } from 'vitest';
import { sample } from '../../../methods/sample';
import { parseScene } from '../../../scene/parse';
import { formulaSpec } from '../../../targets/formula/compile';
import { stanSpec } from '../../../targets/stan/compile';
import { cpuEngine } from '../../../testing/engines';
import { RIVAL_ALGORITHMS } from '../../../ui/lessons/rival-algorithms';
import { COLOUR_TOKENS } from '../../palette';
import { SvgPen } from '../../svg/svg-pen';
import { METHOD_DRAWINGS } from '../method-drawings';

/** A line, and a simplex, which has one more coordinate on the user's scale than for the sampler. */
const TARGETS = [
  [formulaSpec('-x^2/2', {}, 1), 1],
  [stanSpec('parameters { simplex[3] p; } model { p ~ dirichlet(rep_vector(3, 3)); }'), 3],
];

test.each(Object.keys(RIVAL_ALGORITHMS))(
  'every step of %s is drawn, as SVG too, and names lines of its algorithm',
  async (method) => {
    const { body, running } = RIVAL_ALGORITHMS[method];
    for (const [target, dimension] of TARGETS) {
      const frames = [];
      const scene = parseScene({
        target,
        method,
        samples: 50,
        svgd: { particles: 20, steps: 20 },
        rules: { budget: 4000 },
      });
      await sample(cpuEngine, scene, {
        framePoints: () => 50,
        onFrame: (frame) => frames.push(frame),
      });
      for (const [from, frame] of frames.slice(0, -1).entries()) {
        const numbers = [];
        const keep = (...given) =>
          numbers.push(...given.filter((value) => typeof value === 'number'));
        const figure = {
          run: { scene, frames },
          moment: { frame, from, to: from + 1, share: from % 2 ? 0.2 : 0 },
          options: { layers: {} },
          palette: Object.fromEntries(COLOUR_TOKENS.map((token) => [token, [0, 0, 0]])),
          viewport: { plot: { x: 0, y: 0, width: 400, height: 300 } },
          unit: 1,
          font: 'serif',
          locate(points, i) {
            if (points.dimension !== dimension)
              throw new Error('These are not on the user’s scale.');
            return [points.positions[i * dimension], i];
          },
        };
        METHOD_DRAWINGS[method].draw(new Proxy({}, { get: () => keep }), figure);
        expect(numbers.length).toBeGreaterThan(0);
        expect(numbers.every(Number.isFinite)).toBe(true);
        const pen = new SvgPen({ measure: () => ({ width: 10 }), encode: () => 'data:,' });
        METHOD_DRAWINGS[method].draw(pen.asPen(), figure);
        expect(pen.toSvg(method, 400, 300)).toContain('<path');
        expect(body.map(({ id }) => id)).toEqual(expect.arrayContaining(running(frame.detail)));
      }
    }
  },
);
