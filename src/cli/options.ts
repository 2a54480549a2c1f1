import { Option } from 'commander';
import { about } from '../io/about';
import { ENGINE_CHOICES } from '../scene/engine-choice';
import { InputError, quote, unknownName } from '../scene/errors';
import { parseNumber } from '../scene/settings';

/** A commander parser for a flag that takes a whole number. */
export function wholeNumber(flag: string, least = 0, most = Infinity): (text: string) => number {
  return (text) => {
    const value = about(flag, () => parseNumber(text, { whole: true }));
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const [low, high] = [least, most].map((bound) => bound.toLocaleString('en'));
    const range = most === Infinity ? `of at least ${low}` : `from ${low} to ${high}`;
    throw new InputError(`${flag} must be a whole number ${range}, not ${quote(text)}.`);
  };
}

/** A flag that takes one of a few words, and suggests the nearest to a misspelt one. */
export function choiceOption(flags: string, help: string, choices: readonly string[]): Option {
  const option = new Option(flags, help).choices(choices);
  return option.argParser((text: string) => {
    if (choices.includes(text)) return text;
    throw new InputError(unknownName(option.name(), text, choices));
  });
}

export function engineOption(): Option {
  const help = 'auto takes WebGPU where there is any; gpu never falls back';
  return choiceOption('--engine <name>', help, ENGINE_CHOICES).default('auto');
}
