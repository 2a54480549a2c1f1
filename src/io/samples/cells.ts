import { quote } from '../../scene/errors';
import { AmbiguousSamplesError } from '../sample-types';

type Mark = '.' | ',';

const PLAIN = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
const INFINITE = /^[+-]?(inf|infinity|∞)$/i;
const MISSING = /^([+-]?nan|na|n\/a|null|none|<na>|missing|#n\/a|#[a-z/0]+[!?])$/i;
/** 1.234 and 1,234 are each a little over one to some people and over a thousand to others. */
const TWO_FACED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,\s'’])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/;

/** Undoes full-width digits, typographic minus signs and Fortran's exponents: 1.5D3 and 0.13-103. */
const tidy = (cell: string) =>
  cell
    .replace(/[＋-９]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .replace(/(?<=\d)d(?=[+-]?\d+$)/i, 'e')
    .replace(/^([+-]?\d?\.\d+)(?=[+-][1-3]\d\d$)/, '$1e');

/** The number in a cell, taking a lone point or comma as the decimal mark; NaN if there is none. */
export function cellValue(cell: string): number {
  if (PLAIN.test(cell)) return Number(cell.replace(',', '.'));
  const text = tidy(cell);
  if (text !== cell) return cellValue(text);
  if (INFINITE.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  const grouped = GROUPED.exec(text);
  return grouped ? Number(text.replaceAll(grouped[1], '').replace(',', '.')) : NaN;
}

/** True for a number, and for what programs write in place of one. */
export const isNumeric = (cell: string) => !Number.isNaN(cellValue(cell)) || MISSING.test(cell);

export const isInteger = (cell: string) => /^-?\d+$/.test(cell);

/** True for 0, 1, 2, … or 1, 2, 3, …. */
export function countsUp(values: number[]): boolean {
  return (
    (values[0] === 0 || values[0] === 1) && values.every((value, i) => value === values[0] + i)
  );
}

/** True for whole numbers that rise by one step, such as the iterations 1000, 1005, 1010, …. */
export function risesEvenly(values: number[]): boolean {
  const step = values[1] - values[0];
  return (
    step > 0 &&
    values.every((value, i) => Number.isInteger(value) && value === values[0] + i * step)
  );
}

/**
 * Reads a file's numbers, and watches which decimal mark they use.
 * `usual` is the mark that goes with the file's separator; `chosen` is the user's word.
 */
export function createNumberReader(usual: Mark, chosen?: Mark) {
  const proven = new Set<Mark>();
  const doubts = new Map<Mark, { cell: string; line: number }>();
  return {
    read(cell: string, line: number): number {
      const at = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
      if (at < 0) return cellValue(cell);
      const mark = cell[at] as Mark;
      if (cell.length - at !== 4 || !TWO_FACED.test(tidy(cell))) proven.add(mark);
      else if (chosen && chosen !== mark) return cellValue(cell.replace(mark, ''));
      else if (!doubts.has(mark)) doubts.set(mark, { cell, line });
      return cellValue(cell);
    },
    /** Call after the last cell: throws if the file never settled what a number meant. */
    confirm(): void {
      if (chosen) return;
      for (const [mark, { cell, line }] of doubts) {
        const isContradicted = proven.has(mark === '.' ? ',' : '.');
        if (!isContradicted && (proven.has(mark) || mark === usual)) continue;
        throw new AmbiguousSamplesError(
          `Line ${line}: ${quote(cell)} could be ${cellValue(cell)} or ${cell.replace(mark, '')}.`,
          'decimal',
        );
      }
    },
  };
}
