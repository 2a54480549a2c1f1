import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { scratchFolder } from '../testing/cli';
import { runProgram } from './program';

afterEach(() => vi.restoreAllMocks());

const RUN = 'run --preset mixture-20 --out @/out';

// "@" stands for a scratch folder.
test.each([
  ['rnu', 'Did you mean run?'],
  ['--prot 1', 'Did you mean --port?'],
  [`${RUN} --particle 5`, 'Did you mean --particles?'],
  ['run --preset mixture20 --out @/out', 'Did you mean "mixture-20"?'],
  [`${RUN} --engine gup`, 'Did you mean "gpu"?'],
  [`${RUN} --method hcm`, 'Did you mean "hmc"?'],
  [`${RUN} --set flow.step=3`, 'Did you mean "flow.steps"?'],
  [`${RUN} --set flow.steps`, '--set takes path=value'],
  [`${RUN} --set flow.steps=many`, 'flow.steps: "many" is not a number'],
  [`${RUN} --set reference.centre=1,2`, 'takes JSON'],
  [`${RUN} --particles 1e9`, 'from 1 to 2,000,000'],
  [`${RUN} --seed -1`, '--seed must be a whole number'],
  [`${RUN} --formula -x^2`, 'only one of'],
  [`${RUN} --columns 1,2`, 'add --points'],
  [`${RUN} --points @/three.csv --method hmc`, 'the method is hmc'],
  ['run --out @/out', 'Name a target'],
  ['run --preset banana', '--out FOLDER'],
  ['run --preset banana --out @/three.csv/out', 'not a directory'],
  ['run --preset banana --points @/samples.csv --out @', 'would overwrite'],
  ['run @/absent.json --out @/out', 'no such file'],
  ['run @/three.csv --out @/out', 'three.csv: The scene is not valid JSON'],
  ['run --formula -x^2/a-y^2 --out @/out', '-x^2/a-y^2\n       ^\nTo give it a value'],
  ['run --preset banana --set target.parameters.bent=1 --out @/out', 'Did you mean "bend"?'],
  ['score @/three.csv --preset banana', '--columns 1,2'],
  ['score @ --preset banana', 'Cannot read'],
  ['race --preset banana --methods nuts,smcc', 'Did you mean "smc"?'],
  ['race --preset banana --methods nuts,nuts', 'names nuts twice'],
  ['race --preset banana --methods hmc:fitted', '"hmc:fitted"'],
  ['race --preset banana --budget 5', 'from 1,000 to'],
  ['race --preset banana --seeds 0', '--seeds must be'],
  ['race --methods nuts,smc', 'Name a target'],
  ['presets bananna', 'Did you mean "banana"?'],
])('%s is bad input', async (line, message) => {
  const folder = scratchFolder();
  const inputs = ['samples.csv', 'three.csv'];
  for (const name of inputs) writeFileSync(join(folder, name), 'a,b,c\n0.5,1.5,2.5\n');
  let printed = '';
  const keep = (text) => Boolean((printed += text));
  vi.spyOn(console, 'error').mockImplementation(keep);
  vi.spyOn(process.stderr, 'write').mockImplementation(keep);
  expect(await runProgram(line.split(' ').map((word) => word.replace('@', folder)))).toBe(2);
  expect(printed).toContain(message);
  expect(printed).not.toMatch(/^\s+at |anneal \d+%/m);
  expect(readdirSync(folder).sort()).toEqual(inputs);
});
