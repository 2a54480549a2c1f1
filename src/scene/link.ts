import { parseEngineChoice, type EngineChoice } from './engine-choice';
import { checkedBudget, LANES, parseEntrants, type Entrant } from './entrants';
import { InputError, quote, unknownName } from './errors';
import { LIMITS } from './limits';
import { packScene, unpackScene } from './link-scene';
import { findPreset } from './presets';
import type { Scene } from './schema';
import { parseNumber } from './settings';

/** What follows the # in the page's address. */
export interface Link {
  /** A preset is sized to the device that opens it. A scene is the same everywhere. */
  preset?: string;
  scene?: Scene;
  lesson?: number;
  /** The lesson's step, from 1. */
  step?: number;
  /** Shows the algorithms in place of the results. */
  algorithm?: boolean;
  /** Opens a race of these methods on the scene, at this budget. */
  race?: readonly Entrant[];
  budget?: number;
  /** The panels and controls to show. */
  show?: readonly string[];
  embed?: boolean;
  engine?: EngineChoice;
}

function wholeNumber(name: string, text: string): number {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new InputError(`${name} must be a whole number from 1 up, not ${quote(text)}.`);
}

function onOrOff(name: string, text: string): boolean {
  if (text === '0' || text === '1') return text === '1';
  throw new InputError(`${name} must be 0 or 1, not ${quote(text)}.`);
}

function lanes(text: string): Entrant[] {
  const entrants = parseEntrants(text);
  if (entrants.length >= LANES.fewest && entrants.length <= LANES.most) return entrants;
  throw new InputError(
    `A race on the page takes ${LANES.fewest} to ${LANES.most} methods, not ${entrants.length}.`,
  );
}

const READERS: { [Name in keyof Link]-?: (text: string) => Link[Name] } = {
  preset: (text) => findPreset(text).name,
  scene: unpackScene,
  lesson: (text) => wholeNumber('lesson', text),
  step: (text) => wholeNumber('step', text),
  algorithm: (text) => onOrOff('algorithm', text),
  race: lanes,
  budget: (text) => checkedBudget(parseNumber(text, { whole: true })),
  show: (text) => text.split(',').map((name) => name.trim()),
  embed: (text) => onOrOff('embed', text),
  engine: parseEngineChoice,
};

export const LINK_PARAMETERS = Object.keys(READERS) as (keyof Link)[];

const tooLong = (hint = '') =>
  new InputError(
    `The link is longer than the limit of ${LIMITS.linkLength.toLocaleString('en')} characters.${hint}`,
  );

export function encodeLink(link: Link): string {
  const { preset, scene, lesson, step, algorithm, race, budget, show, embed, engine } = link;
  // The scene goes last, so that the parts people edit by hand are in sight.
  const parts = {
    preset: preset && encodeURIComponent(preset),
    lesson,
    step: lesson && step !== 1 && step,
    algorithm: algorithm && 1,
    race: race?.join(','),
    budget: race && budget,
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
  const [first, second] = ['preset', 'scene', 'lesson'].filter((name) => name in link);
  if (second)
    throw new InputError(`The link gives both a ${first} and a ${second}. Remove one of them.`);
  if (link.step && !link.lesson) throw new InputError('The link gives a step, but no lesson.');
  if (link.budget && !link.race) throw new InputError('The link gives a budget, but no race.');
  return link;
}
