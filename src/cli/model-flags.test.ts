import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sceneArguments } from '../io/command';
import { readSceneFile, sceneFileText } from '../io/scene-file';
import { decodeLink, encodeLink } from '../scene/link';
import { parseScene } from '../scene/parse';
import { almcOde, scratchFolder } from '../testing/cli';

const PROGRAM = `data { int N; array[N] int<lower=1, upper=3> y; }
parameters { simplex[3] p; }
model { p ~ dirichlet(rep_vector(1, 3)); y ~ categorical(p); }`;

async function runModel(program, data, name = 'data.csv') {
  const folder = scratchFolder();
  const [model, table, out] = ['m.stan', name, 'out'].map((file) => join(folder, file));
  writeFileSync(model, program);
  writeFileSync(table, data ?? '');
  const flags = ['--model', model, ...(data === undefined ? [] : ['--data', table])];
  const result = await almcOde([
    'run',
    ...flags,
    '--particles',
    '1000',
    '--samples',
    '500',
    '--engine',
    'cpu',
    '--out',
    out,
  ]);
  return { ...result, read: (file) => readFileSync(join(out, file), 'utf8') };
}

test('a run writes Stan’s columns on the constrained scale, and the evidence', async () => {
  const { status, stderr, read } = await runModel(PROGRAM, 'y\n1\n1\n1\n2\n');
  expect(status, stderr).toBe(0);
  const [header, ...lines] = read('samples.csv').trim().split('\n');
  expect(header).toBe('p.1,p.2,p.3');
  const rows = lines.map((line) => line.split(',').map(Number));
  expect(rows.every(([a, b, c]) => Math.abs(a + b + c - 1) < 1e-6)).toBe(true);
  expect(Math.abs(rows.reduce((sum, [a]) => sum + a, 0) / rows.length - 4 / 7)).toBeLessThan(0.04);
  // 2! × 3! 1! 0! / 6!
  expect(Math.abs(JSON.parse(read('summary.json')).logZ - Math.log(12 / 720))).toBeLessThan(0.1);
});

test.each([
  [PROGRAM, undefined, /needs data for N[^]*--data/],
  [PROGRAM, '{"N": 2,', /data.csv: The data are not valid JSON/],
  [PROGRAM.replace('categorical', 'wiener'), 'y\n1', /m.stan: Line 3: The distribution "wiener"/],
])('bad input %# names its file, and exits with 2', async (program, data, message) => {
  const { status, stderr } = await runModel(program, data);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

test('a link and a scene file hold the program and its data, or say that they cannot', () => {
  const scene = parseScene({
    target: { kind: 'stan', program: PROGRAM, data: { N: 1, y: [2] } },
    seed: 5,
  });
  expect(decodeLink(encodeLink({ scene })).scene).toEqual(scene);
  expect(readSceneFile(Buffer.from(sceneFileText(scene)))).toEqual(scene);
  expect(sceneArguments(scene).join(' ')).toBe('--model model.stan --data data.json --seed 5');
  const large = {
    ...scene,
    target: { ...scene.target, data: scene.target.data + ' '.repeat(1e6) },
  };
  expect(() => encodeLink({ scene: large })).toThrow(/too large for a link/);
  expect(() => sceneFileText(large)).toThrow(/too large for a scene file/);
});
