// The self-tuned sampler on densities that nobody tuned it for. Accuracy, not speed.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { ensureBuilt } from '../../src/tasks/targets.js';
import { errorsOf, HARD_DENSITIES } from '../harness/hard-densities.js';
import { row } from '../harness/table.js';

export const flags = {
  seeds: { type: 'string' },
  /** A JSON file of other densities, in the same form. */
  densities: { type: 'string' },
  /** A regular expression for the densities' names. */
  only: { type: 'string' },
  /** A file that keeps each finished run, so that a later call, or another process, adds to it. */
  log: { type: 'string' },
};

const percent = (some, all) => `${some.length} of ${all.length}`;

async function measure(run, density, seed, engine) {
  const result = await run({ target: density.target, seed }, { engine });
  const { samples, warnings } = result;
  const rows = Array.from({ length: samples.count }, (_, i) =>
    samples.positions.subarray(i * samples.dimension, (i + 1) * samples.dimension).join(),
  );
  return {
    ...errorsOf(density, result),
    standardError: result.logZStandardError,
    evaluations: result.evaluations,
    distinct: new Set(rows).size / samples.count,
    warnings: warnings.map(({ code }) => code),
    ranOn: result.engine,
  };
}

function printTable(runs) {
  const names = [
    'Density',
    'Right',
    'Warned',
    'log Z',
    'Its error',
    'Mean',
    'sd',
    'Share',
    'Evaluations',
  ];
  row(...names);
  row(...names.map(() => '---'));
  for (const name of new Set(runs.map((run) => run.name))) {
    const own = runs.filter((run) => run.name === name);
    const worst = (key, digits) => Math.max(...own.map((run) => run[key])).toFixed(digits);
    const ifGiven = (key, digits) =>
      own[0][key] === 0 && own.at(-1)[key] === 0 ? '' : worst(key, digits);
    row(
      `\`${name}\`${own[0].ranOn === own[0].engine || own[0].ranOn === 'gpu' ? '' : ' (CPU)'}`,
      percent(
        own.filter((run) => run.worst <= 1),
        own,
      ),
      own.filter((run) => run.warnings.length > 0).length,
      worst('logZ', 3),
      worst('standardError', 3),
      ifGiven('mean', 3),
      ifGiven('sd', 3),
      ifGiven('share', 3),
      `${(worst('evaluations', 0) / 1e6).toFixed(2)} M`,
    );
  }
  const right = runs.filter((run) => run.worst <= 1);
  const silent = runs.filter((run) => run.worst > 1.5 && run.warnings.length === 0);
  console.log(`
Right: ${percent(right, runs)}. Far off with no warning: ${silent.length}.
Right, and warned: ${percent(
    right.filter((run) => run.warnings.length > 0),
    right,
  )}.
log Z within three standard errors: ${percent(
    runs.filter((run) => run.logZ <= 3 * run.standardError),
    runs,
  )}.
Fewest distinct samples: ${(100 * Math.min(...runs.map((run) => run.distinct))).toFixed(1)}%.`);
}

/** Each cell is the worst over the seeds. `--engine auto` takes the GPU wherever f32 suffices. */
export async function hard({ engine, seeds = '5', densities, only = '', log }) {
  ensureBuilt('library');
  const { run } = await import('../../dist/index.js');
  const all = densities ? JSON.parse(readFileSync(densities, 'utf8')) : HARD_DENSITIES;
  const stored = () =>
    log && existsSync(log)
      ? readFileSync(log, 'utf8')
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line))
      : [];
  const runs = [];
  for (const density of all.filter(({ name }) => new RegExp(only).test(name))) {
    for (let seed = 1; seed <= Number(seeds); seed++) {
      const { name } = density;
      let record = stored().find((r) => r.name === name && r.seed === seed && r.engine === engine);
      if (!record) {
        record = { name, seed, engine, ...(await measure(run, density, seed, engine)) };
        if (log) appendFileSync(log, `${JSON.stringify(record)}\n`);
      }
      runs.push(record);
    }
  }
  printTable(runs);
}
