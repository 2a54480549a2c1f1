import type { Method } from '../method';
import { rivalMethod } from '../rivals/describe';
import { budgetOf } from '../rivals/settings';
import type { SvgdDetail } from './detail';

export const svgd: Method = {
  ...rivalMethod<SvgdDetail>({
    title: 'SVGD',
    note: 'attract and repel',
    help: 'Stein variational gradient descent: particles climb together, and push one another apart.',
    caption: ({ bandwidth }) => ({
      text: 'Particles draw one another uphill, and push one another apart.',
      readings: [{ label: 'kernel width', value: bandwidth, as: 'number', digits: 2 }],
    }),
    facts: [
      {
        key: 'spread',
        label: 'Spread',
        meaning:
          'The particles’ variance over what Stein’s identity asks for. It should be near 1.',
        as: 'number',
        digits: 2,
      },
    ],
    load: () => import('./run'),
  }),
  usesEngine: true,
  cost(scene, evaluation) {
    const { particles, steps } = scene.svgd;
    const moves = Math.min(particles * steps, budgetOf(scene));
    return {
      batched: moves * particles * (8 * scene.target.dimension + 10),
      serial: moves * evaluation,
      waits: moves / particles,
    };
  },
};
