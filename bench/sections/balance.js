// What one click of Balance does to a linear λ under AIS. Accuracy, not speed.
import { deviation, mean, range } from 'd3-array';
import { runnerImport } from 'vite';
import { ensureBuilt } from '../../src/tasks/targets.js';
import { row } from '../harness/table.js';

const PARTICLES = { 'mixture-20': 1000, 'allen-cahn-tilted': 300 };
const SEEDS = range(1, 21);

export const flags = { 'balance-particles': { type: 'string' } };

export async function balance({ engine, preset: only, 'balance-particles': asked }) {
  ensureBuilt('library');
  const { exactAnswers, presetScene, run } = await import('../../dist/index.js');
  const { balanced, pilotFor, respaced } = (await runnerImport('./bench/harness/balance.ts'))
    .module;
  const names = ['Preset', 'n', 'Schedule', 'sd of log Z', 'Mean error', 'Linear’s sd over this'];
  row(...names);
  row(...names.map(() => '---'));
  for (const name of only ? [only] : Object.keys(PARTICLES)) {
    const linear = presetScene(name, {
      particles: Number(asked ?? PARTICLES[name] ?? 300),
      samples: 1,
      anneal: { weighting: 'ais', lambda: { shape: 'linear' } },
      flow: { steps: 1 },
    });
    const pilot = [];
    // The pilot's seed is none of those that are measured.
    await run({ ...pilotFor(linear), seed: 0 }, { engine, onFrame: (frame) => pilot.push(frame) });
    const schedules = {
      linear,
      'its λ alone respaced': respaced(linear, pilot),
      balanced: balanced(linear, pilot),
    };
    let first;
    for (const [label, scene] of Object.entries(schedules)) {
      const estimates = [];
      for (const seed of SEEDS) estimates.push((await run({ ...scene, seed }, { engine })).logZ);
      const sd = deviation(estimates);
      const error = mean(estimates) - (exactAnswers(linear)?.logZ ?? NaN);
      first ??= sd;
      row(name, linear.particles, label, sd.toFixed(3), error.toFixed(3), (first / sd).toFixed(1));
    }
  }
}
