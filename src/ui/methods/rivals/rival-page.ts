import { budgetOf } from '../../../methods/rivals/settings';
import type { Scene } from '../../../scene/schema';
import type { Run } from '../../../view/recording';
import { always, type NumberSetting, type Setting } from '../../controls/setting';
import { over, shareSeries } from '../../results/series';
import { ANNEAL_SETTINGS } from '../almc-ode/anneal-settings';
import type { MethodPage } from '../method-page';

const startsFromGaussian = ({ rules }: Scene) => rules.start === 'gaussian';

const SHARED = {
  'rules.budget': {
    kind: 'number',
    label: 'Budget',
    help: 'The most evaluations of the target, tuning included.',
    shown: budgetOf,
    range: [2000, 5e6],
    log: true,
    multiple: 1,
    applies: always,
  },
  'rules.start': {
    kind: 'choice',
    label: 'Start from',
    symbol: 'π₀',
    help: 'Where the first points are drawn.',
    applies: always,
    choices: [
      { value: 'gaussian', label: 'The Gaussian', help: 'The scene’s starting Gaussian.' },
      {
        value: 'fitted',
        label: 'A fitted reference',
        help: 'The one that ALMC-ODE would fit, paid for out of the budget.',
      },
    ],
  },
  'reference.scale': { ...ANNEAL_SETTINGS['reference.scale'], applies: startsFromGaussian },
  'reference.centre': { ...ANNEAL_SETTINGS['reference.centre'], applies: startsFromGaussian },
} satisfies Record<string, Setting>;

export const count = (label: string, help: string, range: [number, number]): NumberSetting => ({
  kind: 'number',
  label,
  help,
  range,
  log: true,
  multiple: 1,
  applies: always,
});

export const acceptanceSeries = ({ frames }: Run) => [
  shareSeries(
    'Acceptance',
    'moves taken',
    'samples',
    over(frames, 'chain', ({ acceptance }) => acceptance),
  ),
];

/** A rival's own controls, after the budget, with the start folded away. */
export function rivalPage<Own extends Record<string, Setting>>(
  own: Own,
  series?: MethodPage['series'],
) {
  return {
    settings: { ...SHARED, ...own },
    layout: {
      first: ['rules.budget', ...Object.keys(own)],
      folded: [{ title: 'Start', ids: ['rules.start', 'reference.scale', 'reference.centre'] }],
    },
    sweeps: ['rules.budget', 'reference.scale'],
    series,
  } satisfies MethodPage;
}
