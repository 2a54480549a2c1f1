import { always } from '../controls/setting';
import { over, shareSeries } from '../results/series';
import type { MethodPage } from './method-page';
export const hmc = {
  settings: {
    'hmc.stepSize': {
      kind: 'number',
      label: 'Leapfrog step size',
      help: 'Longer steps go further, but fewer moves are accepted.',
      range: [1e-3, 1],
      log: true,
      applies: always,
    },
    'hmc.leapfrogSteps': {
      kind: 'number',
      label: 'Leapfrog steps',
      symbol: 'L',
      help: 'The length of each proposed trajectory.',
      range: [1, 200],
      log: true,
      multiple: 1,
      applies: always,
    },
    'hmc.burnIn': {
      kind: 'number',
      label: 'Burn-in',
      help: 'Early draws that are thrown away.',
      range: [0, 5000],
      multiple: 1,
      applies: always,
    },
  },
  sweeps: ['hmc.stepSize'],
  series: ({ frames }) => [
    shareSeries(
      'Acceptance',
      'moves taken',
      'samples',
      over(frames, 'chain', ({ acceptance }) => acceptance),
    ),
  ],
} satisfies MethodPage;
