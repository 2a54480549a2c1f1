import type { SvgdDetail } from '../../../methods/svgd/detail';
import { arrow } from '../../draw/pen';
import type { MethodDrawing } from '../method-drawing';
import { key, rivalDrawing } from './marks';

export const svgd: MethodDrawing = {
  glides: true,
  ...rivalDrawing<SvgdDetail>({
    draw({ pen, figure, detail, place, line }) {
      const tails = place(detail.tails);
      for (const [colour, tips] of [
        ['ink', detail.attraction],
        ['warning', detail.repulsion],
      ] as const)
        line(
          colour,
          1.3,
          () => place(tips).forEach((tip, i) => arrow(pen, tails[i], tip, 5 * figure.unit)),
          0.8,
        );
    },
    legend: () => [key('line', 'ink', 'attraction'), key('line', 'warning', 'repulsion')],
  }),
};
