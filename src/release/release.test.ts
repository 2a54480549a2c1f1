import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as library from '../index';
import { almcOde, scratchFolder } from '../testing/cli';
import released from './a3dc19e.json';
import { fieldsOf, fingerprint, flagsIn, typesIn } from './describe.js';

const expectAll = (now, before) => expect(before.filter((name) => !now.includes(name))).toEqual([]);

describe('a program written against release a3dc19e', () => {
  it('finds every export, type and preset, and no tighter limit', () => {
    expectAll(Object.keys(library), released.exports);
    expectAll(typesIn(readFileSync('src/index.ts', 'utf8')), released.types);
    expectAll(
      library.PRESETS.map(({ name }) => name),
      released.presets,
    );
    for (const [name, limit] of Object.entries(released.limits))
      expect(library.LIMITS[name], name).toBeGreaterThanOrEqual(limit);
  });

  it.each(Object.entries(released.flags))('finds every flag of %s', async (command, flags) => {
    expectAll(flagsIn((await almcOde([command, '--help'])).stdout), flags);
  });

  it('finds every column and field in the files', async () => {
    const out = scratchFolder();
    const sizes = ['--particles', '120', '--samples', '60', '--engine', 'cpu'];
    await almcOde(['run', '--preset', 'mixture-20', ...sizes, '--out', out]);
    const file = (name) => readFileSync(join(out, name), 'utf8');
    expect(['samples.csv', 'particles.csv'].map((name) => file(name).split('\n')[0])).toEqual(
      released.headers,
    );
    expectAll(fieldsOf(JSON.parse(file('summary.json'))), released.summary);
    const scored = await almcOde(['score', join(out, 'samples.csv'), '--preset', 'mixture-20']);
    expectAll(fieldsOf(JSON.parse(scored.stdout)), released.scoreCommand);
  });

  it('finds every field of a result and of a score, which is returned at once', async () => {
    const scene = { preset: 'mixture-20', particles: 120, samples: 60, seed: 7 };
    const result = await library.run(scene, { engine: 'cpu' });
    expectAll(fieldsOf(result), released.result);
    expectAll(fieldsOf(library.score(result.scene, result.samples)), released.score);
  });

  it.each(released.runs)('gets the same numbers from a stored scene: $name', async (recorded) => {
    expect(library.parseScene(recorded.scene)).toMatchObject(recorded.scene);
    const frames = {};
    const result = await library.run(recorded.scene, {
      engine: 'cpu',
      framePoints: () => 1,
      onFrame: (frame) => (frames[frame.phase] = fieldsOf(frame)),
    });
    expect(Object.keys(frames)).toEqual(Object.keys(recorded.frames));
    for (const phase of Object.keys(frames)) expectAll(frames[phase], recorded.frames[phase]);
    for (const [name, value] of Object.entries(fingerprint(result))) {
      if (value === null) expect(recorded.result[name], name).toBeNull();
      else expect(value, name).toBeCloseTo(recorded.result[name], 6);
    }
  });
});
