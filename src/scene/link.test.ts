import fc from 'fast-check';
import { deflateSync, strToU8 } from 'fflate';
import { describe, expect, it } from 'vitest';
import { InputError } from './errors';
import { LIMITS } from './limits';
import { decodeLink, encodeLink } from './link';
import { checksum } from './link-scene';
import versionOne from './link-v1.json';
import { parseScene } from './parse';
import { PRESETS, presetScene } from './presets';

const seeded = { seed: 1, numRuns: 200 };

function linkOf(bytes) {
  const data = Buffer.from(bytes).toString('base64url');
  return `#scene=1.${data}.${checksum(data)}`;
}

describe('links', () => {
  // The fixture stands for links that people have kept. Never regenerate it.
  it('open a version-1 link', () => {
    expect(decodeLink(versionOne.link)).toMatchObject({
      scene: versionOne.scene,
      embed: true,
      engine: 'cpu',
    });
  });

  it('carry every preset whole, in characters that need no escaping', () => {
    for (const { scene } of PRESETS) {
      const hash = encodeLink({ scene });
      expect(hash).toMatch(/^#scene=[\w.-]{100,2000}$/);
      expect(decodeLink(hash)).toEqual({ scene });
    }
  });

  it('carry any text, seed and number exactly', () => {
    const text = fc.string({ unit: 'grapheme', minLength: 1 });
    const scale = fc.double({ min: 1e-4, max: 1e5, noNaN: true });
    fc.assert(
      fc.property(text, scale, fc.nat(2 ** 32 - 1), (text, scale, seed) => {
        const scene = parseScene(
          presetScene('banana', { seed, target: { text }, reference: { scale } }),
        );
        expect(decodeLink(encodeLink({ scene })).scene).toEqual(scene);
      }),
      { ...seeded, numRuns: 50 },
    );
  });

  it('carry the other parameters', () => {
    const link = {
      lesson: 3,
      step: 2,
      algorithm: true,
      show: ['results', 'anneal.delta'],
      embed: true,
      engine: 'gpu',
    };
    expect(decodeLink(encodeLink(link))).toEqual(link);
    expect(decodeLink('#preset=allen-cahn&embed=1')).toEqual({ preset: 'allen-cahn', embed: true });
    expect(decodeLink('')).toEqual({});
  });

  it('report any character that is changed, dropped or added, and any cut', () => {
    const hash = encodeLink({ scene: presetScene('mixture-20') });
    const at = fc.integer({ min: 2, max: hash.length - 1 });
    const character = fc.constantFrom(...'Az09_-.%+ ', '');
    fc.assert(
      fc.property(at, character, fc.constantFrom(0, 1, Infinity), (at, character, dropped) => {
        const changed = hash.slice(0, at) + character + hash.slice(at + dropped);
        fc.pre(changed !== hash);
        expect(() => decodeLink(changed)).toThrow(InputError);
      }),
      seeded,
    );
  });

  it('report bytes that are not a scene, even under a good checksum', () => {
    fc.assert(
      fc.property(fc.uint8Array({ minLength: 1, maxLength: 600 }), (bytes) => {
        expect(() => decodeLink(linkOf(bytes))).toThrow(InputError);
      }),
      seeded,
    );
  });

  it.each([
    ['#prset=banana', 'Unknown link parameter "prset". Did you mean "preset"?'],
    ['#__proto__=1', 'Unknown link parameter'],
    ['#preset=bananna', 'Did you mean "banana"?'],
    ['#preset=banana&preset=rings', 'gives preset twice'],
    ['#preset=banana&lesson=1', 'both a preset and a lesson'],
    ['#lesson=one', 'lesson must be a whole number'],
    ['#step=2', 'no lesson'],
    ['#embed=yes', 'embed must be 0 or 1'],
    ['#engine=gup', 'Unknown engine "gup"'],
    ['#scene=2.abc.00000000', 'format version 2'],
    [
      linkOf(deflateSync(strToU8('{"preset":"banana","particles":1e9}'))),
      'particles must be at most',
    ],
  ])('explain %s', (hash, message) => {
    expect(() => decodeLink(hash)).toThrow(message);
  });

  it('refuse what is too long, or unpacks to too much', () => {
    expect(() => decodeLink(`#scene=${'A'.repeat(LIMITS.linkLength)}`)).toThrow(
      'longer than the limit',
    );
    const bomb = linkOf(deflateSync(new Uint8Array(5 * LIMITS.sceneBytes)));
    expect(() => decodeLink(bomb)).toThrow('larger than the limit');
    const modes = Array.from({ length: 100 }, (_, m) => ({
      mean: Array.from({ length: 100 }, (_, k) => Math.sin(100 * m + k)),
      sd: 1,
      weight: 1,
    }));
    const scene = presetScene('mixture-100d', { target: { modes } });
    expect(() => encodeLink({ scene })).toThrow('Save the scene as a file');
  });
});
