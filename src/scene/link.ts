import { InputError, quote, unknownName } from './errors';
import { LIMITS } from './limits';
import { packScene, unpackScene } from './link-scene';
import { findPreset } from './presets';
import type { Scene } from './schema';

const ENGINES = ['auto', 'gpu', 'cpu'] as const;

/** What follows the # in the page's address. */
export interface Link {
  /** A preset is sized to the device that opens it. A scene is the same everywhere. */
  preset?: string;
  scene?: Scene;
  lesson?: number;
  /** The panels and controls to show. */
  show?: readonly string[];
  embed?: boolean;
  engine?: (typeof ENGINES)[number];
}

const READERS: { [Name in keyof Link]-?: (text: string) => Link[Name] } = {
  preset: (text) => findPreset(text).name,
  scene: unpackScene,
  lesson(text) {
    if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
    throw new InputError(`lesson must be a lesson’s number, not ${quote(text)}.`);
  },
  show: (text) => text.split(',').map((name) => name.trim()),
  embed(text) {
    if (text === '0' || text === '1') return text === '1';
    throw new InputError(`embed must be 0 or 1, not ${quote(text)}.`);
  },
  engine(text) {
    const engine = ENGINES.find((name) => name === text);
    if (engine) return engine;
    throw new InputError(unknownName('engine', text, ENGINES));
  },
};

export const LINK_PARAMETERS = Object.keys(READERS) as (keyof Link)[];

const tooLong = (hint = '') =>
  new InputError(
    `The link is longer than the limit of ${LIMITS.linkLength.toLocaleString('en')} characters.${hint}`,
  );

export function encodeLink({ preset, scene, lesson, show, embed, engine }: Link): string {
  // The scene goes last, so that the parts people edit by hand are in sight.
  const parts = {
    preset: preset && encodeURIComponent(preset),
    lesson,
    show: show?.map(encodeURIComponent).join(','),
    embed: embed && 1,
    engine: engine !== 'auto' && engine,
    scene: scene && packScene(scene),
  };
  const hash = `#${Object.entries(parts)
    .flatMap(([name, value]) => (value ? [`${name}=${value}`] : []))
    .join('&')}`;
  if (hash.length > LIMITS.linkLength) throw tooLong(' Save the scene as a file instead.');
  return hash;
}

/** Reads a link, or throws an `InputError` that says what is wrong with it. */
export function decodeLink(hash: string): Link {
  if (hash.length > LIMITS.linkLength) throw tooLong();
  const link: Record<string, unknown> = {};
  for (const [key, text] of new URLSearchParams(hash.replace(/^#/, ''))) {
    const name = LINK_PARAMETERS.find((known) => known === key);
    if (!name) throw new InputError(unknownName('link parameter', key, LINK_PARAMETERS));
    if (name in link) throw new InputError(`The link gives ${name} twice.`);
    link[name] = READERS[name](text);
  }
  if (link.preset && link.scene)
    throw new InputError('The link gives both a preset and a scene. Remove one of them.');
  return link;
}
