import type { EnsembleDetail } from '../../../methods/ensemble/detail';
import { arrow, circle, polyline } from '../../draw/pen';
import { drawVerdict, key, rivalDrawing, VERDICTS } from './marks';

export const ensemble = rivalDrawing<EnsembleDetail>({
  draw(step) {
    const { pen, figure, detail, path, place } = step;
    const head = 6 * figure.unit;
    const helpers = place(detail.helpers);
    step.dots('particles', place(detail.walkers), 3);
    step.line('warning', 1.5, () => {
      for (const helper of helpers) circle(pen, helper, 6 * figure.unit);
      if (detail.move === 'stretch') polyline(pen, [helpers[0], path[0]]);
      else arrow(pen, helpers[1], helpers[0], head);
    });
    step.line('ink', 1.5, () => arrow(pen, path[0], path[1], head));
    drawVerdict(step);
  },
  legend: () => [
    key('dot', 'particles', 'walkers'),
    key('ring', 'warning', 'partners'),
    key('line', 'ink', 'proposal'),
    ...VERDICTS,
  ],
});
