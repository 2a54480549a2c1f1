import { execFileSync } from 'node:child_process';
import { Command } from 'commander';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sceneArguments, sceneCommand } from '../io/command';
import { parseScene } from '../scene/parse';
import { PRESETS, presetScene } from '../scene/presets';
import { posixShell } from '../testing/cli';
import { runCommand } from './run-command';
import { sceneFrom } from './scene-flags';

async function sceneOf(args) {
  let scene;
  const command = runCommand().action(async (file, flags) => {
    scene = await sceneFrom(file, flags);
  });
  await new Command()
    .addCommand(command.exitOverride())
    .parseAsync(['run', ...args], { from: 'user' });
  return scene;
}

test('flags and --set are laid over a preset', async () => {
  const args = `--preset mixture-20 --seed 7 --samples 1e3 --method hmc --set particles=2.000
    --set reference.scale=2,5 --set reference.centre=[1,2] --set target.modes.3.sd=0.125`;
  const scene = await sceneOf(args.split(/\s+/));
  expect(scene).toMatchObject({ seed: 7, samples: 1000, particles: 2000, method: 'hmc' });
  expect(scene.reference).toMatchObject({ scale: 2.5, centre: [1, 2] });
  expect(scene.target.modes[3].sd).toBe(0.125);
});

test('a formula takes its recipe from the dimension that is set', async () => {
  const scene = await sceneOf(['--formula', '-sum(x^2)/2', '--set', 'target.dimension=8']);
  const target = { kind: 'formula', dimension: 8, text: '-sum(x^2)/2', parameters: {} };
  expect(scene).toEqual(parseScene({ target }));
});

test('the command for a scene gives that scene back', async () => {
  const formula = (text, dimension, parameters) =>
    parseScene({ target: { kind: 'formula', text, dimension, parameters } });
  const starts = [
    ...PRESETS.map(({ scene }) => scene),
    formula('-a*x^2 - y^2/steps', 2, { a: 1, steps: 1.125 }),
    formula('-sum(x^2)/2', 5, {}),
    formula('-x1^2 - x2^2', 3, {}),
    presetScene('mixture-20', { target: { modes: [{ mean: [1], sd: 0.3, weight: 2 }] } }),
    presetScene('allen-cahn', { target: { dimension: 16, tilt: -0.1 } }),
  ];
  const changes = fc.record(
    {
      seed: fc.nat(),
      particles: fc.integer({ min: 1, max: 9999 }),
      method: fc.constantFrom('hmc', 'mc-ode'),
      flow: fc.record({ epsilon: fc.double({ min: 1e-5, max: 0.4, noNaN: true }) }),
      reference: fc.record({ centre: fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 2 }) }),
    },
    { requiredKeys: [] },
  );
  for (const start of starts) {
    const roundTrip = fc.asyncProperty(changes, async (change) => {
      const scene = parseScene({ ...start, ...change });
      expect(await sceneOf(sceneArguments(scene))).toEqual(scene);
    });
    await fc.assert(roundTrip, { seed: 1, numRuns: 5 });
  }
  expect(sceneCommand(presetScene('banana', { seed: 3 }), { engine: 'cpu' })).toBe(
    'npx almc-ode run --preset banana --seed 3 --engine cpu --out out',
  );
});

test.each([40, 80])('the command for many samples keeps %i flow steps', async (steps) => {
  const scene = presetScene('mixture-20', { samples: 100_000, flow: { steps } });
  expect(await sceneOf(sceneArguments(scene))).toEqual(scene);
});

test('a shell hands the command its words unchanged', () => {
  const target = { kind: 'formula', text: '-(x − 1)**2 *\n a - y²', parameters: { a: 2 } };
  const scene = parseScene({ target, reference: { centre: [1, 2] } });
  const printed = execFileSync(posixShell(), ['-c', `printf '%s\\0' ${sceneCommand(scene)}`]);
  expect(String(printed).split('\0').slice(3, -3)).toEqual(sceneArguments(scene));
});
