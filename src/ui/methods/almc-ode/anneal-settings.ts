import { givesHint } from '../../../scene/target-settings';
import { always, byHand, type Setting } from '../../controls/setting';

export const ANNEAL_SETTINGS = {
  particles: {
    kind: 'number',
    label: 'Particles',
    symbol: 'n',
    help: 'They anneal, then steer the flow.',
    range: [10, 20_000],
    log: true,
    multiple: 1,
    applies: always,
  },
  'reference.kind': {
    kind: 'choice',
    label: 'Starting Gaussian',
    symbol: 'π₀',
    help: 'Where annealing starts.',
    applies: byHand(({ target }) => givesHint(target, 'gaussian-part')),
    choices: [
      { value: 'field', label: 'Smooth field', help: 'Neighbouring sites start out coupled.' },
      { value: 'gaussian', label: 'White noise', help: 'Every site starts out independent.' },
      // The switch “Tune it for me” chooses this, with the settings that go with it.
      { value: 'fitted', label: 'Fitted', help: '', applies: () => false },
    ],
  },
  'reference.scale': {
    kind: 'number',
    label: 'Starting width',
    help: 'The scale of the reference, the Gaussian π₀. Peaks that it does not reach are missed.',
    range: [0.3, 30],
    log: true,
    applies: byHand(),
  },
  'reference.centre': {
    kind: 'point',
    label: 'Starting centre',
    help: 'Coordinates with spaces between them, such as 5 5. Those left out are 0.',
    applies: byHand(),
  },
  'anneal.weighting': {
    kind: 'choice',
    label: 'Weights',
    symbol: 'w',
    help: 'They correct for particles that lag behind.',
    applies: byHand(),
    choices: [
      {
        value: 'forward-density',
        label: 'Forward density',
        help: 'These compare the density with where all the particles could have landed.',
      },
      {
        value: 'jarzynski',
        label: 'Jarzynski path',
        help: 'Each particle gathers weight along its own path: cheap, but noisier.',
      },
      {
        value: 'ais',
        label: 'AIS',
        help: 'Annealed importance sampling with Metropolis moves: best in high dimension.',
      },
      {
        value: 'hybrid',
        label: 'AIS, then forward',
        help: 'AIS keeps narrow peaks; forward-density weights in the last step cut its noise.',
      },
    ],
  },
  'anneal.moves': {
    kind: 'number',
    label: 'Moves per step',
    help: 'Metropolis-adjusted moves made at each λ.',
    range: [1, 20],
    multiple: 1,
    applies: byHand(({ anneal }) => ['ais', 'hybrid'].includes(anneal.weighting)),
  },
  'anneal.resampling': {
    kind: 'choice',
    label: 'Resampling',
    help: 'Copies heavy particles and drops light ones.',
    applies: byHand(),
    choices: [
      {
        value: 'systematic',
        label: 'Systematic',
        help: 'Evenly spaced picks add little noise.',
      },
      {
        value: 'multinomial',
        label: 'Multinomial',
        help: 'Each pick is independent, as in the paper.',
      },
      { value: 'off', label: 'Off', help: 'When off, every particle is kept.' },
    ],
  },
  'anneal.essThreshold': {
    kind: 'number',
    label: 'Resample below',
    symbol: 'ESS/n',
    help: 'Resamples when the effective share of particles falls under this.',
    range: [0, 1],
    applies: byHand(({ anneal }) => anneal.resampling !== 'off'),
  },
  'anneal.move': {
    kind: 'choice',
    label: 'Langevin step',
    help: 'How one step of drift and noise is taken.',
    applies: byHand(),
    choices: [
      { value: 'euler', label: 'Euler', help: 'Euler goes straight up the slope.' },
      {
        value: 'exponential',
        label: 'Exponential',
        help: 'This one follows the starting Gaussian’s pull exactly, which tames stiff fields.',
      },
    ],
  },
  'anneal.driftClip': {
    kind: 'number',
    label: 'Longest drift',
    help: 'Cuts the drift to this many √δ on steep slopes. 0 turns it off.',
    range: [0, 10],
    applies: byHand(),
  },
  kernels: {
    kind: 'choice',
    label: 'Kernel sums',
    help: 'How sums over all pairs of points are computed.',
    applies: ({ target }) => target.dimension === 2,
    choices: [
      {
        value: 'auto',
        label: 'By size',
        help: 'Exact for small runs, and the tree for large ones.',
      },
      { value: 'dense', label: 'Exact', help: 'Sums over every pair: the cost grows as n².' },
      { value: 'tree', label: 'Tree', help: 'Groups distant points: faster, and nearly exact.' },
    ],
  },
} satisfies Record<string, Setting>;
