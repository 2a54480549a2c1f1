import { InputError, unknownName } from './errors';

export const ENGINE_CHOICES = ['auto', 'gpu', 'cpu'] as const;

export type EngineChoice = (typeof ENGINE_CHOICES)[number];

export function parseEngineChoice(text: string): EngineChoice {
  const choice = ENGINE_CHOICES.find((name) => name === text);
  if (choice) return choice;
  throw new InputError(unknownName('engine', text, ENGINE_CHOICES));
}
