import type { Scene } from '../../../scene/schema';
import { givesHint } from '../../../scene/target-settings';
import { followsSchedule } from '../../../scene/tuning';
import { always, byHand, type Condition, type Setting } from '../../controls/setting';

type Anneal = Scene['anneal'];

const lambdaIs =
  (shape: Anneal['lambda']['shape']): Condition =>
  ({ anneal }) =>
    anneal.lambda.shape === shape;
const lambdaIsNot =
  (shape: Anneal['lambda']['shape']): Condition =>
  ({ anneal }) =>
    anneal.lambda.shape !== shape;
const deltaIs = (...shapes: Anneal['delta']['shape'][]) =>
  byHand(({ anneal }) => shapes.includes(anneal.delta.shape));
const curvatureIsKnown = byHand(({ target }) => givesHint(target, 'curvature'));

export const SCHEDULE_SETTINGS = {
  'anneal.lambda.shape': {
    kind: 'choice',
    label: 'Annealing',
    symbol: 'λ',
    help: '0 is the reference, 1 the target.',
    applies: always,
    choices: [
      { value: 'linear', label: 'Linear', help: 'It rises by a fixed amount.' },
      {
        value: 'exponential',
        label: '1 − e^(−ct)',
        help: 'It rises fast, then levels off.',
      },
      { value: 'geometric', label: 'Geometric', help: 'It grows by a fixed factor.' },
      {
        value: 'precision',
        label: 'Even narrowing',
        help: 'Peaks narrow by a fixed factor.',
        applies: curvatureIsKnown,
      },
      { value: 'adaptive', label: 'Adaptive', help: 'It rises as fast as weights allow.' },
      { value: 'custom', label: 'Custom', help: 'It follows your points.' },
    ],
  },
  'anneal.lambda.rate': {
    kind: 'number',
    label: 'Rate',
    symbol: 'c',
    help: 'A larger rate reaches the target sooner.',
    range: [0.1, 100],
    log: true,
    applies: lambdaIs('exponential'),
  },
  'anneal.lambda.start': {
    kind: 'number',
    label: 'First value',
    symbol: 'λ₁',
    help: 'A smaller start is gentler, but each later step is bigger.',
    range: [1e-6, 1],
    log: true,
    applies: lambdaIs('geometric'),
  },
  'anneal.lambda.conditionalEss': {
    kind: 'number',
    label: 'ESS per step',
    help: 'The share kept. Nearer 1 is slower.',
    range: [0.5, 0.995],
    applies: byHand(lambdaIs('adaptive')),
  },
  'anneal.lambda.hold': {
    kind: 'number',
    label: 'Steps held at λ = 1',
    help: 'Time to settle on the target before the flow.',
    range: [0, 30],
    multiple: 1,
    applies: byHand(lambdaIsNot('custom')),
  },
  'anneal.steps': {
    kind: 'number',
    label: 'Annealing steps',
    symbol: 'K',
    help: 'More steps, more time to find peaks.',
    range: [2, 200],
    log: true,
    multiple: 1,
    applies: (scene: Scene) => followsSchedule(scene) || byHand(lambdaIs('precision'))(scene),
  },
  'anneal.maxSteps': {
    kind: 'number',
    label: 'Most steps allowed',
    help: 'The run stops with a message if λ has not reached 1 by then.',
    range: [10, 10_000],
    log: true,
    multiple: 1,
    applies: byHand(lambdaIs('adaptive')),
  },
  'anneal.delta.shape': {
    kind: 'choice',
    label: 'Step size',
    symbol: 'δ',
    help: 'How far particles move at a time.',
    applies: byHand(),
    choices: [
      { value: 'constant', label: 'Constant', help: 'Every step has the same size.' },
      { value: 'linear', label: 'Linear', help: 'It changes by a fixed amount.' },
      {
        value: 'curvature',
        label: 'By curvature',
        help: 'It shrinks as the peaks narrow.',
        applies: curvatureIsKnown,
      },
      { value: 'adaptive', label: 'Adaptive', help: 'It aims at an acceptance rate.' },
      { value: 'custom', label: 'Custom', help: 'It follows your points.' },
    ],
  },
  'anneal.delta.start': {
    kind: 'number',
    label: 'First step size',
    symbol: 'δ₁',
    help: 'Too small and particles barely move; too large and they overshoot.',
    range: [1e-4, 10],
    log: true,
    applies: deltaIs('constant', 'linear'),
    renamed: ({ anneal }: Scene) =>
      anneal.delta.shape === 'constant' ? { label: 'Every step', symbol: 'δ' } : undefined,
  },
  'anneal.delta.end': {
    kind: 'number',
    label: 'Last step size',
    help: 'It must suit the narrowest peak.',
    range: [1e-4, 10],
    log: true,
    applies: deltaIs('linear'),
  },
  'anneal.delta.factor': {
    kind: 'number',
    label: 'δ × curvature',
    help: 'Above 2, Euler steps blow up.',
    range: [0.01, 4],
    log: true,
    applies: deltaIs('curvature'),
  },
  'anneal.delta.acceptance': {
    kind: 'number',
    label: 'Acceptance',
    help: 'Aim higher for smaller steps.',
    range: [0.1, 0.95],
    applies: deltaIs('adaptive'),
  },
  'anneal.delta.levels': {
    kind: 'number',
    label: 'Step sizes in use',
    help: 'Particles take turns at δ, δ/4, δ/16… to suit peaks of unequal width.',
    range: [1, 8],
    multiple: 1,
    applies: byHand(),
  },
} satisfies Record<string, Setting>;
