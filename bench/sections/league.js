// node bench/run.js league [--part 1/2] [--only NAMES] [--densities FILE]: see docs/race.md.
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureBuilt } from '../../src/tasks/targets.js';
import { HARD_DENSITIES } from '../harness/hard-densities.js';
import { runStore } from '../harness/league-runs.js';
import { row } from '../harness/table.js';

const RIVALS = 'rwm,mala,nuts,ensemble,svgd,tempering,smc,nested';

export const flags = {
  densities: { type: 'string' },
  methods: {
    type: 'string',
    default: `almc-ode,${RIVALS},smc:fitted`,
  },
  budget: { type: 'string', default: '1000000' },
  seeds: { type: 'string' },
  only: { type: 'string' },
  part: { type: 'string', default: '1/1' },
  store: { type: 'string', default: join(tmpdir(), 'almc-ode-league') },
};

const PAPER = ['mixture-20', 'mixture-100d', 'allen-cahn'];
const SIZES = { particles: 4096, samples: 2048 };
/** A run this many bars out is plainly wrong, and ought to have warned. */
const PLAINLY = 1.5;
const CLOSE_LOG_Z = 0.1;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const isRight = ({ worst }) => worst !== null && worst <= 1;
const isSilent = ({ worstWithLogZ, warnings }) => warnings.length === 0 && worstWithLogZ > PLAINLY;

function table(title, methods, rows) {
  console.log(`\n${title}\n`);
  row('', ...methods);
  row('---', ...methods.map(() => '---'));
  for (const cells of rows) row(...cells);
}

function report(densities, methods, runsOf) {
  const byDensity = (names, cell) =>
    densities.map((density) => [density.name, ...names.map((name) => cell(runsOf(density, name)))]);
  const everyRun = (name) => densities.flatMap((density) => runsOf(density, name));
  const total = (label, names, cell) => [
    `**${label}**`,
    ...names.map((name) => cell(everyRun(name))),
  ];
  const counted = (test) => (runs) => runs.filter(test).length;
  const middle = (runs, read, show) => {
    const values = runs.flatMap((run) => read(run) ?? []);
    return values.length > 0 ? show(median(values)) : '–';
  };

  table(
    'Runs whose samples are right. A ! marks a run that was wrong, in them or in log Z, with no warning.',
    methods,
    [
      ...byDensity(
        methods,
        (runs) =>
          (runs.some(({ worst }) => worst === null) ? '–' : counted(isRight)(runs)) +
          '!'.repeat(counted(isSilent)(runs)),
      ),
      total('Right', methods, counted(isRight)),
      total('Wrong with no warning', methods, counted(isSilent)),
      total('Runs', methods, ({ length }) => length),
      total('Median seconds', methods, (runs) =>
        middle(
          runs,
          ({ seconds }) => seconds,
          (value) => value.toFixed(1),
        ),
      ),
      total('Most evaluations', methods, (runs) =>
        Math.max(0, ...runs.map(({ evaluations = 0 }) => evaluations)).toLocaleString('en'),
      ),
    ],
  );
  const withLogZ = methods.filter((name) =>
    everyRun(name).some(({ logZError }) => logZError !== null),
  );
  table('Median error of log Z.', withLogZ, [
    ...byDensity(withLogZ, (runs) =>
      middle(
        runs,
        ({ logZError }) => logZError ?? Infinity,
        (value) => (value === Infinity ? 'none' : value < 100 ? value.toFixed(2) : '> 100'),
      ),
    ),
    total(
      `Runs within ${CLOSE_LOG_Z}`,
      withLogZ,
      counted(({ logZError }) => (logZError ?? Infinity) <= CLOSE_LOG_Z),
    ),
  ]);
}

/** Every method on the paper's targets and on the hard densities, at one budget. */
export async function league(options) {
  ensureBuilt('library');
  const library = await import('../../dist/index.js');
  const [, part, parts] = (/^(\d+)\/(\d+)$/.exec(options.part) ?? []).map(Number);
  if (!(part >= 1 && part <= parts))
    throw new Error(`--part is written like 1/2, not "${options.part}".`);
  const densities = [
    ...PAPER.map((name) => ({ name, preset: name })),
    ...(options.densities ? JSON.parse(readFileSync(options.densities, 'utf8')) : HARD_DENSITIES),
  ].filter(({ name }) => options.only?.split(',').includes(name) ?? true);
  const methods = options.methods.split(',');
  const seeds = Array.from({ length: Number(options.seeds ?? 3) }, (_, i) => i + 1);
  const store = runStore(options.store, library);
  const sceneOf = ({ preset, target }, method, seed) =>
    library.entrantScene(
      library.parseScene({ ...(preset ? { preset } : { target }), ...SIZES, seed }),
      method,
      Number(options.budget),
    );

  // Seed by seed, so that a league that is stopped early is still a whole table.
  const all = seeds.flatMap((seed) =>
    densities.flatMap((density, d) =>
      methods.map((method, m) => ({ density, method, seed, turn: seed + d + m })),
    ),
  );
  for (const { density, method, seed, turn } of all) {
    const scene = sceneOf(density, method, seed);
    if (turn % parts !== part - 1 || store.read(density, scene)) continue;
    const { seconds = 0 } = await store.make(density, scene, options.engine);
    console.error(`${density.name}, ${method}, seed ${seed}: ${seconds.toFixed(1)} s`);
  }
  console.log(
    `${Number(options.budget).toLocaleString('en')} evaluations a run, ${seeds.length} seeds, ${options.engine} engine.`,
  );
  report(densities, methods, (density, method) =>
    seeds.flatMap((seed) => store.read(density, sceneOf(density, method, seed)) ?? []),
  );
}
