// Whole runs in Node: against the first release, against RStan, and their memory.
import { existsSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { dawnEnvironment } from '../../src/tasks/browser.js';
import { ensureBuilt, TARGETS } from '../../src/tasks/targets.js';
import { bundled } from '../harness/bundled.js';
import { gradientSeconds } from '../harness/gradient-time.js';
import { HARD_DENSITIES } from '../harness/hard-densities.js';
import { harness, outside } from '../harness/outside.js';
import { heading, row } from '../harness/table.js';

export const flags = { model: { type: 'string' }, data: { type: 'string' } };

const RELEASE = 'a3dc19e';
/** Rivals take turns and keep their best, since the machine's own speed varies. */
const ROUNDS = 3;
const times = (ratio) => `${ratio.toFixed(1)}×`;

/** The release's own sources and library, built with today's dependencies. */
async function builtRelease() {
  const folder = resolve('node_modules/.cache', `almc-ode-${RELEASE}`);
  const library = join(folder, TARGETS.library);
  if (!existsSync(library)) {
    mkdirSync(folder, { recursive: true });
    const input = outside('git', ['archive', RELEASE], { encoding: 'buffer' });
    outside('tar', ['-x', '-C', folder], { input });
    if (!existsSync(join(folder, 'node_modules')))
      symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
    outside(process.execPath, ['src/tasks/build.js', 'library'], { cwd: folder });
  }
  return { folder, library, ...(await import(pathToFileURL(library))) };
}

function runOnce(library, scene, engine) {
  const input = JSON.stringify({ library: resolve(library), scene, engine });
  const env = { ...process.env, ...dawnEnvironment() };
  return JSON.parse(outside(process.execPath, [harness('run-once.js')], { input, env }));
}

/** The release's own scenes, on its CPU engine and on today's. */
export async function release() {
  ensureBuilt('library');
  const old = await builtRelease();
  heading('Scene', 'Release', 'Now', 'Speed', 'log Z, release', 'Now');
  for (const name of ['allen-cahn', 'many-well', 'mixture-20']) {
    const scene = old.presetScene(name);
    const both = [old.library, TARGETS.library].map((library) => runOnce(library, scene, 'cpu'));
    row(
      name,
      ...both.map(({ seconds }) => `${seconds.toFixed(1)} s`),
      times(both[0].seconds / both[1].seconds),
      ...both.map(({ logZ }) => logZ.toFixed(3)),
    );
  }
}

/** Typed densities' gradients, against the release's tape interpreter. */
export async function gradients() {
  const old = await builtRelease();
  const creators = [];
  for (const folder of [old.folder, '.'])
    creators.push((await bundled(join(folder, 'src/targets/create-target.ts'))).createTarget);
  const typed = [...old.PRESETS.map(({ name, scene }) => ({ name, ...scene })), ...HARD_DENSITIES];
  function speedOf({ name, target }) {
    const spec = { parameters: {}, ...target };
    const targets = creators.map((create) => create(spec));
    const rounds = Array.from({ length: ROUNDS }, () =>
      targets.map((each) => gradientSeconds(each, spec.dimension)),
    );
    const both = targets.map((_, k) => Math.min(...rounds.map((round) => round[k])));
    const ratio = both[0] / both[1];
    row(name, ...both.map((seconds) => `${(1e9 * seconds).toFixed(0)} ns`), times(ratio));
    return ratio;
  }
  heading('Density', 'Tape', 'Wasm', 'Speed');
  const ratios = typed.filter(({ target }) => target.kind === 'formula').map(speedOf);
  speedOf({ name: 'The call alone', target: { kind: 'formula', dimension: 2, text: 'x + y' } });
  console.log(`\nMedian: ${times(ratios.sort((a, b) => a - b)[ratios.length >> 1])}.`);
}

/** The peak memory of a whole process, with a software adapter's buffers in it. */
export async function memory() {
  ensureBuilt('library');
  heading('Engine', 'n = N = 10,000', '100,000', 'Ratio');
  for (const engine of ['cpu', 'gpu']) {
    const both = [10_000, 100_000].map((size) => {
      const scene = { preset: 'mixture-20', particles: size, samples: size };
      return runOnce(TARGETS.library, scene, engine).megabytes;
    });
    row(engine, ...both.map((size) => `${size.toFixed(0)} MB`), times(both[1] / both[0]));
  }
}

/** From a Stan program's text to 4,000 samples, here and in RStan. `--model` and `--data` name files. */
export async function compiling({ model, data }) {
  ensureBuilt('library', 'cli');
  const folder = mkdtempSync(join(tmpdir(), 'almc-ode-compiling-'));
  if (!model) {
    const { target } = (await import('../../dist/index.js')).presetScene('label-switching');
    writeFileSync((model = join(folder, 'model.stan')), target.program);
    writeFileSync((data = join(folder, 'data.json')), target.data);
  }
  const started = performance.now();
  const run = ['run', '--model', model, '--data', data, '--samples', '4000', '--engine', 'cpu'];
  outside(process.execPath, [TARGETS.cli, ...run, '--no-check', '--out', folder]);
  const ours = (performance.now() - started) / 1000;
  const printed = outside('Rscript', [harness('rstan-whole.R'), model, data]);
  const [compiled, drew] = JSON.parse(printed.trim().split('\n').at(-1));
  console.log(
    `Here: ${ours.toFixed(1)} s. RStan: ${compiled.toFixed(1)} s to compile and ${drew.toFixed(1)} s to sample, which is ${times((compiled + drew) / ours)} as long.`,
  );
}
