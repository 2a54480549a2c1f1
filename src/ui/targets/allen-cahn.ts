import { always } from '../controls/setting';
import { DIMENSION, type TargetPage } from './target-page';

export const allenCahn = {
  groupTitle: 'The field',
  settings: {
    'target.a': {
      kind: 'number',
      label: 'Stiffness',
      symbol: 'a',
      help: 'Larger values make smoother fields, with wider walls between phases.',
      range: [0.02, 0.5],
      log: true,
      applies: always,
    },
    'target.beta': {
      kind: 'number',
      label: 'Coldness',
      symbol: 'β',
      help: 'The inverse temperature. Colder means less noise and a higher barrier.',
      range: [1, 60],
      log: true,
      applies: always,
    },
    'target.dimension': { ...DIMENSION, help: 'The sites of the field.' },
    'target.tilt': {
      kind: 'number',
      label: 'Tilt',
      symbol: 'h',
      help: 'A positive tilt favours the negative phase.',
      range: [-0.1, 0.1],
      applies: always,
    },
  },
  sweeps: ['anneal.steps'],
} satisfies TargetPage;
