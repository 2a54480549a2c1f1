// node src/release/record.js DIST > src/release/NAME.json: records what a release's build promises.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fieldsOf, fingerprint, flagsIn, typesIn } from './describe.js';

const dist = resolve(process.argv[2]);
const library = await import(pathToFileURL(join(dist, 'index.js')));
const cli = (...args) =>
  execFileSync(process.execPath, [join(dist, 'cli.js'), ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });

const small = { particles: 120, samples: 60, seed: 7 };
const typed = (text, dimension) => ({ target: { kind: 'formula', dimension, text } });
const RUNS = {
  'forward-density weights': { preset: 'mixture-20' },
  'the tree': { preset: 'mixture-20', kernels: 'tree' },
  'hybrid weights': { preset: 'mixture-20-unequal' },
  'path weights': {
    preset: 'mixture-20',
    anneal: { weighting: 'jarzynski', resampling: 'multinomial' },
    flow: { integrator: 'heun', interpolant: 'linear', start: 'independent' },
  },
  'the field': { preset: 'allen-cahn-tilted', flow: { finalMoves: 3 } },
  'the many-well': { preset: 'many-well', anneal: { lambda: { conditionalEss: 0.8 } } },
  'a bounded formula': typed('2*log(x) - x - y^2/2', 2),
  'a formula in 3-D': typed('-x1^2/2 - abs(x2) - (x3 - x1)^2', 3),
  'MC-ODE': { preset: 'mixture-20', method: 'mc-ode', mcOde: { draws: 30, steps: 20 } },
  HMC: { preset: 'mixture-20', method: 'hmc', hmc: { burnIn: 20 } },
};

const runs = [];
for (const [name, settings] of Object.entries(RUNS)) {
  const scene = library.parseScene({ ...settings, ...small });
  const frames = {};
  const result = await library.run(scene, {
    engine: 'cpu',
    framePoints: () => 1,
    onFrame: (frame) => (frames[frame.phase] = fieldsOf(frame)),
  });
  runs.push({ name, scene, frames, result: fingerprint(result) });
}

const out = mkdtempSync(join(tmpdir(), 'almc-ode-'));
const target = ['--preset', 'mixture-20'];
cli('run', ...target, '--particles', '120', '--samples', '60', '--engine', 'cpu', '--out', out);
const file = (name) => readFileSync(join(out, name), 'utf8');
const result = await library.run({ preset: 'mixture-20', ...small }, { engine: 'cpu' });
const commands = ['serve', 'run', 'score', 'reproduce', 'presets'];

console.log(
  JSON.stringify({
    exports: Object.keys(library),
    types: typesIn(readFileSync(join(dist, 'types/index.d.ts'), 'utf8')),
    limits: library.LIMITS,
    presets: library.PRESETS.map(({ name }) => name),
    flags: Object.fromEntries(commands.map((name) => [name, flagsIn(cli(name, '--help'))])),
    headers: ['samples.csv', 'particles.csv'].map((name) => file(name).split('\n')[0]),
    summary: fieldsOf(JSON.parse(file('summary.json'))),
    scoreCommand: fieldsOf(JSON.parse(cli('score', join(out, 'samples.csv'), ...target))),
    result: fieldsOf(result),
    score: fieldsOf(library.score(result.scene, result.samples)),
    runs,
  }),
);
rmSync(out, { recursive: true });
