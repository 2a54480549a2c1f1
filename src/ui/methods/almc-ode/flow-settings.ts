import { always, type Setting } from '../../controls/setting';
import { TIME_LEFT_OUT } from '../time-left-out';
export const FLOW_SETTINGS = {
  'flow.interpolant': {
    kind: 'choice',
    label: 'Path',
    help: 'How noise is blended into the target as t goes from 0 to 1.',
    applies: always,
    choices: [
      { value: 'follmer', label: 'Föllmer', help: 'Here √(1 − t²) × noise + t × target.' },
      { value: 'linear', label: 'Linear', help: 'Here (1 − t) × noise + t × target.' },
      {
        value: 'trigonometric',
        label: 'Trigonometric',
        help: 'Here cos(πt/2) × noise + sin(πt/2) × target.',
      },
    ],
  },
  'flow.integrator': {
    kind: 'choice',
    label: 'Integrator',
    help: 'How the flow’s equation is stepped.',
    applies: always,
    choices: [
      {
        value: 'exponential',
        label: 'Exponential',
        help: 'The noise shrinks by one factor per step, until almost none is left.',
      },
      { value: 'euler', label: 'Euler', help: 'Equal steps in t, as in the paper.' },
      { value: 'heun', label: 'Heun', help: 'Equal steps in t, each with a correction.' },
    ],
  },
  'flow.steps': {
    kind: 'number',
    label: 'Flow steps',
    help: 'More steps follow the velocity more closely.',
    range: [2, 200],
    log: true,
    multiple: 1,
    applies: always,
  },
  'flow.epsilon': {
    ...TIME_LEFT_OUT,

    applies: ({ flow }) => flow.integrator !== 'exponential',
  },
  'flow.start': {
    kind: 'choice',
    label: 'Starting points',
    help: 'The Gaussian points that the flow carries.',
    applies: always,
    choices: [
      {
        value: 'low-discrepancy',
        label: 'Evenly spread',
        help: 'A low-discrepancy set, which splits among modes more evenly than chance.',
      },
      { value: 'independent', label: 'Independent', help: 'Plain random draws, as in the paper.' },
    ],
  },
  'flow.finalMoves': {
    kind: 'number',
    label: 'Final moves',
    help: 'Metropolis moves after the flow, which separate near-copies.',
    range: [0, 50],
    multiple: 1,
    applies: always,
  },
} satisfies Record<string, Setting>;
