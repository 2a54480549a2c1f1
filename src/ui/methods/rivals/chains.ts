import { always } from '../../controls/setting';
import { acceptanceSeries, count, rivalPage } from './rival-page';

const CHAINS = count(
  'Chains',
  'More chains reach more modes, and each is shorter. A small budget runs fewer.',
  [2, 512],
);

export const rwm = rivalPage({ 'rwm.chains': CHAINS }, acceptanceSeries);

export const mala = rivalPage({ 'mala.chains': CHAINS }, acceptanceSeries);

export const nuts = rivalPage(
  {
    'nuts.chains': CHAINS,
    'nuts.acceptance': {
      kind: 'number',
      label: 'Target acceptance',
      help: 'A higher one gives shorter steps, and fewer divergences.',
      range: [0.5, 0.99],
      applies: always,
    },
    'nuts.maxDepth': {
      ...count('Most doublings', 'Each doubles the longest trajectory.', [1, 12]),
      log: false,
    },
  },
  acceptanceSeries,
);

export const ensemble = rivalPage(
  {
    'ensemble.walkers': count(
      'Walkers',
      'There are always more than twice as many as dimensions.',
      [8, 1024],
    ),
    'ensemble.moves': {
      kind: 'choice',
      label: 'Moves',
      help: 'How other walkers make a proposal.',
      applies: always,
      choices: [
        { value: 'both', label: 'Both', help: 'Three in ten moves are stretches.' },
        { value: 'stretch', label: 'Stretch', help: 'Along the line to another walker.' },
        {
          value: 'differential',
          label: 'Differential',
          help: 'Along the difference of two others, which can hop between modes.',
        },
      ],
    },
  },
  acceptanceSeries,
);
