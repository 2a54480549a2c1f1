// Logs of the regularised incomplete gamma and beta functions, which stay exact far into the tails.
import { logGamma } from './special';

const MOST_TERMS = 100_000;
const TINY = 1e-300;

const logComplement = (logShare: number) => Math.log(-Math.expm1(logShare));

/** b(0) + a(1) / (b(1) + a(2) / (b(2) + …)), by Lentz's method. NaN if it does not settle. */
function continuedFraction(a: (k: number) => number, b: (k: number) => number): number {
  let value = b(0) || TINY;
  for (let k = 1, upper = value, lower = 0; k < MOST_TERMS; k++) {
    lower = 1 / (b(k) + a(k) * lower || TINY);
    upper = b(k) + a(k) / upper || TINY;
    value *= upper * lower;
    if (Math.abs(upper * lower - 1) < 1e-15) return value;
  }
  return NaN;
}

/** The share of a unit gamma distribution of shape `a` that lies below `x`. */
export function logGammaBelow(a: number, x: number): number {
  if (!(a > 0 && a < Infinity && x >= 0)) return NaN;
  if (x >= a + 1) return Math.log1p(-Math.exp(logGammaAbove(a, x)));
  let series = 1;
  for (let k = 1, term = 1; term > 1e-17 * series; k++) {
    if (k > MOST_TERMS) return NaN;
    series += term *= x / (a + k);
  }
  return a * Math.log(x) - x - logGamma(a + 1) + Math.log(series);
}

export function logGammaAbove(a: number, x: number): number {
  if (!(a > 0 && a < Infinity && x >= 0)) return NaN;
  if (x === Infinity) return -Infinity;
  if (x < a + 1) return logComplement(logGammaBelow(a, x));
  const fraction = continuedFraction(
    (k) => k * (a - k),
    (k) => x + 2 * k + 1 - a,
  );
  return a * Math.log(x) - x - logGamma(a) - Math.log(fraction);
}

/** The share of a beta distribution that lies below `x`. */
export function logBetaBelow(a: number, b: number, x: number): number {
  if (!(a > 0 && b > 0 && a + b < Infinity && x >= 0 && x <= 1)) return NaN;
  return x > (a + 1) / (a + b + 2)
    ? Math.log1p(-Math.exp(lowerTail(b, a, 1 - x)))
    : lowerTail(a, b, x);
}

function lowerTail(a: number, b: number, x: number): number {
  const numerator = (k: number) => {
    const m = k >> 1;
    return (x * (k % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m))) / ((a + k - 1) * (a + k));
  };
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  const fraction = continuedFraction(numerator, () => 1);
  return a * Math.log(x) + b * Math.log1p(-x) - logBeta - Math.log(a * fraction);
}
