import { distance } from 'fastest-levenshtein';

/** The user's input is at fault, and the message says how. The command line exits with 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Quotes users' text for a message, shortened and with control characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}…` : text);
}

/** "Unknown preset "x". Did you mean …?", or the whole list when nothing is close. */
export function unknownName(what: string, name: string, known: readonly string[]): string {
  const typed = name.slice(0, 60).toLowerCase();
  const gapTo = (other: string) => distance(typed, other.toLowerCase());
  const [nearest] = known.toSorted((a, b) => gapTo(a) - gapTo(b));
  const opening = `Unknown ${what} ${quote(name)}.`;
  if (nearest === undefined) return opening;
  return gapTo(nearest) <= Math.max(2, nearest.length / 2)
    ? `${opening} Did you mean ${quote(nearest)}?`
    : `${opening} Choose from: ${known.join(', ')}.`;
}
