import { expect, test } from 'vitest';
import { raceTable } from '../cli/race-table';
import { run } from '../run';
import { ENTRANTS } from '../scene/entrants';
import { decodeLink, encodeLink } from '../scene/link';
import { parseScene } from '../scene/parse';
import { PRESETS } from '../scene/presets';
import { almcOde } from '../testing/cli';
import { race } from './race';
import { entrantScene } from './rules';

const TWO_MODES = {
  target: {
    kind: 'mixture',
    dimension: 2,
    modes: [
      { mean: [-4, 0], sd: 0.5, weight: 3 },
      { mean: [4, 1], sd: 0.5, weight: 1 },
    ],
  },
  particles: 400,
  samples: 400,
};

test('every entrant has a valid scene on every preset, with the same target and Gaussian', () => {
  for (const { scene } of PRESETS) {
    for (const entrant of ENTRANTS) {
      const { target, reference, rules } = entrantScene(scene, entrant, 5000);
      expect([target, reference.centre, reference.scale, rules.budget]).toEqual([
        scene.target,
        scene.reference.centre,
        scene.reference.scale,
        5000,
      ]);
    }
  }
});

test('no entrant overspends, and each curve rises in cost to the run’s own score', async () => {
  const methods = ['almc-ode', 'almc-ode:gaussian', 'mc-ode', 'hmc', 'smc:fitted', 'nested'];
  const result = await race(TWO_MODES, { methods, budget: 40_000, seeds: 1, engine: 'cpu' });
  for (const { method, runs } of result.methods) {
    const [{ evaluations, modesFound, shareError, curve }] = runs;
    expect(evaluations, method).toBeLessThanOrEqual(40_000);
    const costs = curve.map((point) => point.evaluations);
    expect(costs).toEqual(costs.toSorted((a, b) => a - b));
    expect(curve.at(-1)).toEqual({ evaluations, modesFound, shareError });
  }
  const hmc = result.methods[3].runs[0];
  expect(hmc).toMatchObject({ modesFound: 1, logZ: null, verdict: { level: 'bad' } });
  expect(hmc.evaluations).toBeGreaterThan(38_000);
});

test('a run in a race is the run that its scene gives alone', async () => {
  const result = await race(
    { ...TWO_MODES, seed: 7 },
    { methods: ['smc'], budget: 9000, seeds: 2, engine: 'cpu' },
  );
  const alone = await run(
    { ...TWO_MODES, method: 'smc', seed: 8, rules: { budget: 9000 } },
    { engine: 'cpu' },
  );
  const { logZ, evaluations } = alone;
  expect(result.methods[0].runs[1]).toMatchObject({
    seed: 8,
    logZ,
    evaluations,
    logZError: logZ - result.exactLogZ,
  });
});

test('an entrant that fails loses, and the race goes on', async () => {
  const text = 'sum(i = 1..5, log(x[i]) + log(1 - x[i]))';
  const scene = { target: { kind: 'formula', dimension: 5, text }, samples: 100 };
  const result = await race(scene, {
    methods: ['smc', 'rwm'],
    budget: 20_000,
    seeds: 1,
    engine: 'cpu',
  });
  expect(result.methods.map(({ runs }) => runs[0].failure)).toEqual([
    expect.stringContaining('The density is zero'),
    null,
  ]);
  expect(raceTable(result)).toContain('smc, seed 1: Failed.');
});

test('the command prints a table, or JSON', async () => {
  const line =
    'race --preset mixture-20 --methods nuts,smc --budget 60000 --seeds 1 --samples 500 --engine cpu';
  const { methods } = JSON.parse((await almcOde([...line.split(' '), '--json'])).stdout);
  const [nuts, smc] = methods.map(({ runs }) => runs[0]);
  expect(nuts.modesFound).toBeLessThan(smc.modesFound);
  const { stdout } = await almcOde(line.split(' '));
  expect(stdout).toMatch(
    new RegExp(`smc +Gaussian +${smc.modesFound}/20 +${smc.shareError.toFixed(3)}`),
  );
  expect(stdout).toContain('nuts, seed 1: The chains have not mixed');
});

test('a link holds a race, and refuses one that the page cannot show', () => {
  const link = { preset: 'banana', race: ['almc-ode', 'smc:fitted'], budget: 50_000 };
  expect(decodeLink(encodeLink(link))).toEqual(link);
  expect(() => decodeLink('#race=smc')).toThrow('2 to 4 methods');
  expect(() => decodeLink('#race=smc,nuts&budget=3')).toThrow('from 1,000');
  expect(() => decodeLink('#budget=5000')).toThrow('no race');
});

test.each(['banana', 'mixture-100d', 'allen-cahn'])(
  'self-tuning keeps to a small budget on %s, and says that it was small',
  async (preset) => {
    for (const budget of [1500, 20_000]) {
      const scene = entrantScene(parseScene({ preset }), 'almc-ode', budget);
      const { evaluations, warnings } = await run(scene, { engine: 'cpu' });
      expect(evaluations).toBeLessThanOrEqual(budget);
      expect(warnings.map(({ code }) => code)).toContain('few-climbs');
    }
  },
);

test('a run too large for its budget ends, and says that it overspent', async () => {
  const scene = { preset: 'banana', particles: 800, samples: 800, rules: { budget: 1000 } };
  const { evaluations, warnings } = await run(scene, { engine: 'cpu' });
  const { message, remedy } = warnings.find(({ code }) => code === 'budget');
  expect(message).toContain(`took ${evaluations.toLocaleString('en')} evaluations`);
  expect(remedy.changes).toEqual({ rules: { budget: 4000 } });
});
