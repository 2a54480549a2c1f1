export const COLOUR_TOKENS = [
  'surface',
  'line',
  'ink',
  'muted',
  'particles',
  'samples',
  'imported',
  'truth',
  'density',
  'phase-negative',
  'phase-positive',
  'good',
  'warning',
  'bad',
] as const;

export type ColourToken = (typeof COLOUR_TOKENS)[number];
/** Red, green and blue from 0 to 255. */
export type Colour = readonly [number, number, number];
export type Palette = Record<ColourToken, Colour>;

export const css = ([red, green, blue]: Colour, opacity = 1) =>
  `rgba(${red},${green},${blue},${opacity})`;

export const mixColours = (from: Colour, to: Colour, share: number) =>
  from.map((value, k) => value + (to[k] - value) * share) as unknown as Colour;
