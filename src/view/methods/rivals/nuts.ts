import type { NutsDetail } from '../../../methods/nuts/detail';
import { circle, cross, polyline } from '../../draw/pen';
import { key, rivalDrawing } from './marks';

export const nuts = rivalDrawing<NutsDetail>({
  draw(step) {
    const { pen, figure, detail, path, place, played } = step;
    const { doublings } = detail;
    const reached = Math.ceil(played * Math.max(...doublings));
    const grown = path.filter((_, i) => doublings[i] <= reached);
    step.dots('particles', place(detail.walkers), 3);
    step.line('bad', 1.5, () =>
      place(detail.divergences).forEach((at) => cross(pen, at, 3.5 * figure.unit)),
    );
    step.line(detail.ending === 'divergence' ? 'bad' : 'ink', 1.3, () => polyline(pen, grown), 0.8);
    step.dots(
      'ink',
      path.filter((_, i) => doublings[i] < reached),
      2,
    );
    step.dots(
      'warning',
      path.filter((_, i) => doublings[i] === reached),
      2.4,
    );
    if (played === 1)
      step.line('good', 2, () => circle(pen, place(detail.chosen)[0], 6 * figure.unit));
  },
  legend: ({ divergences }) => [
    key('dot', 'particles', 'chains'),
    key('line', 'ink', 'trajectory'),
    key('dot', 'warning', 'last doubling'),
    key('ring', 'good', 'chosen'),
    ...(divergences.count > 0 ? [key('cross', 'bad', 'divergence')] : []),
  ],
});
