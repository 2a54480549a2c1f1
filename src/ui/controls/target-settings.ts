import type { Condition, Setting } from './setting';

const isField: Condition = ({ target }) => target.kind === 'allen-cahn';

export const TARGET_SETTINGS = {
  'target.a': {
    kind: 'number',
    label: 'Stiffness',
    symbol: 'a',
    help: 'Larger values make smoother fields, with wider walls between phases.',
    range: [0.02, 0.5],
    log: true,
    applies: isField,
  },
  'target.beta': {
    kind: 'number',
    label: 'Coldness',
    symbol: 'β',
    help: 'The inverse temperature. Colder means less noise and a higher barrier.',
    range: [1, 60],
    log: true,
    applies: isField,
  },
  'target.tilt': {
    kind: 'number',
    label: 'Tilt',
    symbol: 'h',
    help: 'A positive tilt favours the negative phase.',
    range: [-0.1, 0.1],
    applies: isField,
  },
  'target.dimension': {
    kind: 'number',
    label: 'Dimension',
    symbol: 'd',
    help: 'Coordinates in each point: for the field, its sites.',
    range: [2, 128],
    log: true,
    multiple: 1,
    applies: ({ target }) => target.kind !== 'formula',
  },
} satisfies Record<string, Setting>;
