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

/** x and y in the plane, otherwise x₁, x₂ and so on. */
export function coordinateName(coordinate: number, dimension: number): string {
  if (dimension <= 2) return 'xy'[coordinate];
  return `x${String(coordinate + 1).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)])}`;
}
