import type { NestedDetail } from '../../../methods/nested/detail';
import { circle, cross, polyline } from '../../draw/pen';
import { key, rivalDrawing, soFar } from './marks';

export const nested = rivalDrawing<NestedDetail>({
  draw(step) {
    const { pen, figure, detail, path, place, played } = step;
    const dead = place(detail.dead);
    step.dots('particles', place(detail.walkers), detail.live > 200 ? 1.8 : 3, 0.8);
    step.dots('warning', dead, 1.8);
    step.line('bad', 2, () => cross(pen, dead[dead.length - 1], 4.5 * figure.unit));
    step.line('ink', 1.3, () => polyline(pen, soFar(step, path)), 0.8);
    if (played === 1)
      step.line('good', 2, () => circle(pen, path[path.length - 1], 6 * figure.unit));
  },
  legend: () => [
    key('dot', 'particles', 'live'),
    key('dot', 'warning', 'on the contour'),
    key('cross', 'bad', 'dies'),
    key('line', 'ink', 'slices'),
    key('ring', 'good', 'born'),
  ],
});
