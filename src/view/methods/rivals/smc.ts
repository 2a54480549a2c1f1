import type { SmcDetail } from '../../../methods/smc/detail';
import { cross, polyline } from '../../draw/pen';
import { drawVerdict, key, rivalDrawing, soFar, VERDICTS } from './marks';

const KEYS = {
  weigh: [key('dot', 'particles', 'area = weight')],
  resample: [key('dot', 'good', 'copied'), key('cross', 'bad', 'dropped')],
  move: [key('line', 'ink', 'one particle’s move'), ...VERDICTS],
};

export const smc = rivalDrawing<SmcDetail>({
  draw(step) {
    const { pen, figure, detail, path } = step;
    const { stage, weights } = detail;
    const walkers = step.place(detail.walkers);
    const radius = (i: number) => 2.2 * Math.sqrt(Math.min(weights[i], 20));
    if (stage === 'weigh') step.dots('particles', walkers, radius, 0.6);
    else if (stage === 'resample') {
      step.dots('good', walkers, (i) => (weights[i] > 1 ? radius(i) : 0), 0.6);
      const dropped = walkers.filter((_, i) => weights[i] === 0);
      step.line('bad', 1, () => dropped.forEach((at) => cross(pen, at, 2.2 * figure.unit)), 0.6);
    } else {
      step.line('ink', 1.5, () => polyline(pen, soFar(step, path)));
      drawVerdict(step);
    }
  },
  legend: ({ stage }) => KEYS[stage],
});
