// Accuracy, not speed: these run in Node, on the CPU engine unless --engine says otherwise.
import { ensureBuilt } from '../../src/tasks/targets.js';
import { row } from '../harness/table.js';

ensureBuilt('library');
const { exactAnswers, PRESETS, presetScene, run, RunError, score } =
  await import('../../dist/index.js');

const SEEDS = [1, 2, 3];
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function heading(...names) {
  row(...names);
  row(...names.map(() => '---'));
}

/** Runs a scene at each seed, and returns a function giving the median of any measure. */
async function measured(scene, engine, scored = 'samples') {
  const runs = [];
  for (const seed of SEEDS) {
    const result = await run({ ...scene, seed }, { engine });
    const { coverage, metrics } = score(scene, result[scored], {
      metrics: ['shareError', 'meanError', 'modeWidth'],
    });
    runs.push({
      ...result,
      ...coverage,
      metrics,
      logZError: Math.abs(result.logZ - exactAnswers(scene).logZ),
    });
  }
  return (measure, digits = 3) => median(runs.map(measure)).toFixed(digits);
}

const modes = (of) => `${of((r) => r.modesFound, 0)} / ${of((r) => r.modeCount, 0)}`;
const essPercent = (of) => `${of((r) => (100 * r.ess) / r.scene.particles, 1)}%`;

/** The presets that the paper's tables do not cover. */
export async function gallery({ engine, preset: only }) {
  heading(
    'Preset',
    'n = N',
    'Modes',
    'log Z error',
    'Share error',
    'Its floor',
    'Mean error',
    'Its floor',
    'ESS',
  );
  const inTables = /^(mixture-20|mixture-100d|allen-cahn.*)$/;
  for (const { name, scene } of PRESETS.filter(
    (preset) => !preset.knownFailure && !inTables.test(preset.name) && exactAnswers(preset.scene),
  )) {
    if (only && name !== only) continue;
    const of = await measured(scene, engine);
    const metrics = ['shareError', 'meanError'].flatMap((key) =>
      ['value', 'floor'].map((field) => of((r) => r.metrics[key][field])),
    );
    row(
      `\`${name}\``,
      scene.particles.toLocaleString('en'),
      modes(of),
      of((r) => r.logZError),
      ...metrics,
      essPercent(of),
    );
  }
}

const SMALL = { particles: 2000, samples: 2000 };
const WEIGHTS_ONLY = { particles: 2000, samples: 1 };

/** One change from a preset in each row. With one sample, it is the particles that are scored. */
const DEPARTURES = [
  ['Default', 'mixture-20', SMALL],
  ['Reference N(0, I)', 'mixture-20', { ...SMALL, reference: { scale: 1 } }],
  [
    'Euler flow, 100 steps, ε = 0.01',
    'mixture-20',
    { ...SMALL, flow: { integrator: 'euler', steps: 100, start: 'independent' } },
  ],
  ...['forward-density', 'jarzynski', 'ais'].map((weighting) => [
    `Particles, ${weighting}`,
    'mixture-20',
    { ...WEIGHTS_ONLY, anneal: { weighting } },
  ]),
  ['Particles, default (hybrid)', 'mixture-20-unequal', WEIGHTS_ONLY],
  ['Particles, ais', 'mixture-20-unequal', { ...WEIGHTS_ONLY, anneal: { weighting: 'ais' } }],
  [
    'Particles, forward-density with one step size',
    'mixture-20-unequal',
    { ...WEIGHTS_ONLY, anneal: { weighting: 'forward-density', delta: { levels: 1 } } },
  ],
  ['Particles, default', 'allen-cahn-tilted', { particles: 500, samples: 1 }],
  [
    'Particles, Euler step, δ = 0.002',
    'allen-cahn-tilted',
    { particles: 500, samples: 1, anneal: { move: 'euler', delta: { start: 0.002 } } },
  ],
];

/** What each of the paper's choices does, beside ours. */
export async function departures({ engine }) {
  heading(
    'Preset',
    'Setting',
    'n',
    'Modes',
    'Share error',
    'Mean error',
    'Mode width',
    'log Z error',
    'ESS',
  );
  for (const [label, name, changes] of DEPARTURES) {
    const of = await measured(
      presetScene(name, changes),
      engine,
      changes.samples === 1 ? 'particles' : 'samples',
    );
    const metrics = ['shareError', 'meanError', 'modeWidth'].map((key) =>
      of((r) => r.metrics[key]?.value ?? NaN).replace('NaN', ''),
    );
    row(
      `\`${name}\``,
      label,
      changes.particles,
      modes(of),
      ...metrics,
      of((r) => r.logZError),
      essPercent(of),
    );
  }
  for (const { name } of PRESETS.filter((preset) => preset.knownFailure)) {
    const outcome = await run(presetScene(name, { particles: 300 }), { engine }).catch(
      (error) => error,
    );
    console.log(
      `\n${name}, n = 300: ${outcome instanceof RunError ? outcome.message : 'finished'}`,
    );
  }
}
