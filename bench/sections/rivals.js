// Two of the rivals against the programs that people use: Debian's python3-emcee and r-cran-rstan.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureBuilt } from '../../src/tasks/targets.js';
import { harness, outside } from '../harness/outside.js';
import { row } from '../harness/table.js';

export const flags = { python: { type: 'string', default: 'python3' } };

const listOf = (length, make) => Array.from({ length }, (_, k) => make(k));

/** Every draw after the warm-up, chain by chain. A first run counts them. */
async function wholeChains(scene) {
  ensureBuilt('library');
  const { run } = await import('../../dist/index.js');
  const { chains, movesPerChain } = (await run(scene, { engine: 'cpu' })).diagnostics;
  const { samples, diagnostics } = await run(
    { ...scene, samples: chains * movesPerChain },
    { engine: 'cpu' },
  );
  return { draws: Array.from(samples.positions), ...diagnostics };
}

const WALKERS = 32;
const ENSEMBLE_TARGETS = {
  'Gaussian, 2-D': { dimension: 2, rho: 0.9, bend: 0 },
  'Gaussian, 10-D': { dimension: 10, rho: 0.9, bend: 0 },
  'Banana, 2-D': { dimension: 2, rho: 0, bend: 0.5 },
};

/** The integrated autocorrelation time, in sweeps, of one move at a time. */
export async function emcee({ python, budget }) {
  row('Target', 'Move', 'Ours', 'emcee', 'Ratio');
  row(...listOf(5, () => '---'));
  let used;
  for (const [name, { dimension, rho, bend }] of Object.entries(ENSEMBLE_TARGETS)) {
    const precision = listOf(dimension, (j) =>
      listOf(dimension, (k) =>
        j === k ? 1 + (j % (dimension - 1) ? rho ** 2 : 0) : Math.abs(j - k) === 1 ? -rho : 0,
      ),
    );
    const x = (k) => (k === 1 ? `(x2 - ${bend}*x1^2)` : `x${k + 1}`);
    const terms = precision.flatMap((entries, j) =>
      entries.flatMap((value, k) => (value ? `(${value})*${x(j)}*${x(k)}` : [])),
    );
    const target = { kind: 'formula', dimension, text: `-(${terms.join(' + ')})/2` };
    for (const moves of ['stretch', 'differential']) {
      const { draws } = await wholeChains({
        target,
        method: 'ensemble',
        ensemble: { walkers: WALKERS, moves },
        rules: { budget: Number(budget) },
      });
      const input = JSON.stringify({ precision, bend, walkers: WALKERS, moves, draws });
      const { version, ours, theirs } = JSON.parse(
        outside(python, [harness('emcee-times.py')], { input }),
      );
      row(name, moves, ours.toFixed(1), theirs.toFixed(1), (ours / theirs).toFixed(2));
      used = version;
    }
  }
  console.log(`\nemcee ${used}, ${WALKERS} walkers. A shorter time is better.`);
}

const wave = (k) => Math.sin(1 + 2.4 * k * k);
const dataOf = (K, rho, spread, N) => ({
  K,
  N: N || 2,
  rho,
  strength: N ? 1 : 0,
  scales: listOf(K, (k) => 2 * spread ** (k / (K - 1))),
  X: listOf(N || 2, (n) => listOf(K, (k) => wave(n * K + k) + 0.5 * wave(n + 0.5))),
  y: listOf(N || 2, (n) => Number(wave(n * K) + wave(n + 0.25) > 0)),
});
const NUTS_TARGETS = {
  'Gaussian, 50-D, scales 1 to 100': dataOf(50, 0, 100, 0),
  'Gaussian, 10-D, correlation 0.9': dataOf(10, 0.9, 1, 0),
  'Logistic regression, 8-D': dataOf(8, 0, 1, 100),
};

/** Effective draws for each gradient after the warm-up, in the worst coordinate, by RStan's ESS. */
export async function nuts({ budget }) {
  const program = readFileSync(harness('nuts-targets.stan'), 'utf8');
  // Named for the program, so that RStan compiles it only once.
  const hash = createHash('sha256').update(program).digest('hex').slice(0, 12);
  const folder = join(tmpdir(), `almc-ode-rstan-${hash}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  ensureBuilt('library');
  const { stanSpec } = await import('../../dist/index.js');
  row('Target', 'Ours', 'RStan, diagonal', 'RStan, dense', 'Ours over the better');
  row(...listOf(5, () => '---'));
  let used;
  for (const [name, data] of Object.entries(NUTS_TARGETS)) {
    const { draws, chains, evaluationsAfterWarmUp } = await wholeChains({
      target: await stanSpec(program, data),
      method: 'nuts',
      nuts: { chains: 4 },
      rules: { budget: Math.round(Number(budget) / 8) },
    });
    writeFileSync(join(folder, 'input.json'), JSON.stringify({ data, chains, draws }));
    outside('Rscript', [harness('rstan-nuts.R'), harness('nuts-targets.stan'), folder]);
    const { version, ess, diagonal, dense } = JSON.parse(
      readFileSync(join(folder, 'output.json'), 'utf8'),
    );
    const ours = ess / evaluationsAfterWarmUp;
    row(
      name,
      ...[ours, diagonal, dense].map((rate) => rate.toPrecision(3)),
      (ours / Math.max(diagonal, dense)).toFixed(2),
    );
    used = version;
  }
  console.log(`\nRStan ${used}, four chains each. More is better.`);
}
