import type { Quantity } from '../methods/method';
const COUNT = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });

/** 12,345 */
export const formatCount = (value: number) => COUNT.format(value);

/** A few significant digits, with a true minus sign. Whole parts are never rounded away. */
export function formatNumber(value: number, digits = 3): string {
  if (Number.isNaN(value)) return '–';
  const size = Math.abs(value);
  const sign = value < 0 ? '−' : '';
  if (size === Infinity) return `${sign}∞`;
  const rounded = Number(size.toPrecision(digits));
  if (size >= 1e9 || (size > 0 && rounded < 1e-3))
    return sign + rounded.toExponential().replace('+', '').replace('-', '−');
  return sign + (size >= 10 ** (digits - 1) ? formatCount(size) : String(rounded));
}

/** 0.123 as 12%, and 0.0123 as 1.2%. */
export const formatPercent = (share: number) => `${formatNumber(100 * share, 2)}%`;

export function formatQuantity({ value, as, digits }: Quantity): string {
  if (value === null || typeof value === 'string') return value ?? '–';
  if (as === 'number') return formatNumber(value, digits);
  if (as === 'percent' && value > 0 && value < 1e-5) return '<0.001%';
  return as === 'percent' ? formatPercent(value) : formatCount(value);
}

/** log Z is judged by its difference from the exact value, so decimals matter more than digits. */
export function formatLogZ(value: number, decimals = 3): string {
  if (!(Math.abs(value) < 1e9)) return formatNumber(value);
  return value
    .toFixed(decimals)
    .replace(/^-(?=[0.]+$)/, '')
    .replace('-', '−');
}

/** With its standard error, which is never rounded to zero. */
export function formatEstimate(logZ: number, error: number | null, decimals = 3): string {
  const margin =
    error === null ? '' : ` ± ${formatLogZ(Math.max(error, 10 ** -decimals), decimals)}`;
  return formatLogZ(logZ, decimals) + margin;
}
