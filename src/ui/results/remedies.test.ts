import { expect, test } from 'vitest';
import { sample } from '../../methods/sample';
import { parseScene } from '../../scene/parse';
import { changedScene } from '../../scene/tuning';
import { cpuEngine } from '../../testing/engines';
import { remedyForError, remedyForWarning } from './remedies';

const small = (changes) =>
  parseScene({ preset: 'mixture-20', particles: 100, samples: 50, ...changes });
const remedied = (scene, { changes }) => parseScene(changedScene(scene, changes));

test.each([
  ['diverged', { preset: 'allen-cahn-as-printed', particles: 20, anneal: { steps: 500 } }],
  ['step-cap', { anneal: { lambda: { shape: 'adaptive' }, maxSteps: 2 } }],
  ['step-cap', { target: { dimension: 130 }, method: 'ensemble', rules: { budget: 1000 } }],
])('a run that stops with %s ends after its remedy', async (code, changes) => {
  const scene = small(changes);
  await expect(sample(cpuEngine, scene)).rejects.toMatchObject({ code });
  const { samples } = await sample(cpuEngine, remedied(scene, remedyForError(code, scene)));
  expect(samples.count).toBe(50);
});

test('an anneal that was cut short is given the budget to end', async () => {
  const scene = small({ rules: { budget: 2000 } });
  const cutShort = async (scene) =>
    (await sample(cpuEngine, scene)).warnings.find(({ code }) => code === 'budget');
  const remedy = remedyForWarning(await cutShort(scene), scene);
  expect(await cutShort(remedied(scene, remedy))).toBeUndefined();
});

test('near-copies get more final moves up to the limit, and the run stays self-tuned', () => {
  const warning = { code: 'near-copies', message: '' };
  let scene = small({ reference: { kind: 'fitted' } });
  for (const finalMoves of [100, 400, 1000]) {
    scene = remedied(scene, remedyForWarning(warning, scene));
    expect(scene).toMatchObject({ flow: { finalMoves }, reference: { kind: 'fitted' } });
  }
  expect(remedyForWarning(warning, scene)).toBeUndefined();
});
