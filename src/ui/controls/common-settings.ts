import { METHODS } from '../../methods/methods';
import { always, type Setting } from './setting';

export const COMMON_SETTINGS = {
  method: {
    kind: 'choice',
    label: 'Method',
    help: 'Which sampler runs.',
    applies: always,
    choices: Object.entries(METHODS).map(([value, { title, help }]) => ({
      value,
      label: title,
      help,
    })),
  },
  samples: {
    kind: 'number',
    label: 'Samples',
    symbol: 'N',
    help: 'The points that the run returns.',
    range: [10, 20_000],
    log: true,
    multiple: 1,
    applies: always,
  },
} satisfies Record<string, Setting>;
