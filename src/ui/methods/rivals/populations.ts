import { always } from '../../controls/setting';
import { acceptanceSeries, count, rivalPage } from './rival-page';

export const svgd = rivalPage({
  'svgd.particles': count('Particles', 'Each step costs the square of their number.', [8, 2000]),
  'svgd.steps': count(
    'Steps',
    'The steps shrink towards the last. A small budget takes fewer.',
    [10, 2000],
  ),
});

export const tempering = rivalPage(
  {
    'tempering.maxRungs': count(
      'Most rungs',
      'The ladder takes as many as it needs, up to this.',
      [3, 200],
    ),
  },
  acceptanceSeries,
);

export const smc = rivalPage(
  {
    'smc.ess': {
      kind: 'number',
      label: 'ESS kept',
      help: 'The share of the particles that each rise of λ leaves effective. More means shorter rises.',
      range: [0.1, 0.99],
      applies: always,
    },
  },
  acceptanceSeries,
);

export const nested = rivalPage({
  'nested.slices': {
    kind: 'number',
    label: 'Slices per dimension',
    help: 'More moves make each new point more independent, and leave fewer live points.',
    range: [0.25, 10],
    log: true,
    applies: always,
  },
});
