// `shaders/targets/formula.wgsl` has the first three of these, with fewer terms.

/** The asymptotic series below reach float64 accuracy from here up. */
const ASYMPTOTIC_FROM = 15;

/** log Γ(x), for x > 0. */
export function logGamma(x: number): number {
  if (!(x > 0)) return NaN;
  if (x === Infinity) return x;
  let rising = 1;
  for (; x < ASYMPTOTIC_FROM; x++) rising *= x;
  const r = 1 / (x * x);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series - Math.log(rising);
}

/** The derivative of log Γ(x), for x > 0. */
export function digamma(x: number): number {
  if (!(x > 0)) return NaN;
  let shift = 0;
  for (; x < ASYMPTOTIC_FROM; x++) shift += 1 / x;
  const r = 1 / (x * x);
  const series = r * (1 / 12 - r * (1 / 120 - r * (1 / 252 - r * (1 / 240 - r / 132))));
  return Math.log(x) - 0.5 / x - series - shift;
}

/** log erfc(x): a power series near zero, and Laplace's continued fraction in the tails. */
export function logErfc(x: number): number {
  const size = Math.abs(x);
  if (size < 2) {
    let series = 1;
    for (let k = 32; k > 0; k--) series = 1 + (series * 2 * x * x) / (2 * k + 1);
    return Math.log1p((-2 / Math.sqrt(Math.PI)) * x * Math.exp(-x * x) * series);
  }
  let fraction = size;
  for (let k = 48; k > 0; k--) fraction = size + k / 2 / fraction;
  const tail = -x * x - Math.log(Math.sqrt(Math.PI) * fraction);
  return x > 0 ? tail : Math.log(2 - Math.exp(tail));
}

/** log I₀(x), the modified Bessel function: its power series, then its asymptotic one. */
export function logBessel0(x: number): number {
  const size = Math.abs(x);
  const isNear = size < 30;
  let series = 0;
  for (let k = 1, term = 1; term > 1e-17 * series; k++) {
    term *= isNear ? (size * size) / (4 * k * k) : (2 * k - 1) ** 2 / (8 * k * size);
    series += term;
  }
  return Math.log1p(series) + (isNear ? 0 : size - 0.5 * Math.log(2 * Math.PI * size));
}

/** The normal quantile, by Newton's method on log Φ. */
export function inversePhi(p: number): number {
  if (p > 0.5) return -inversePhi(1 - p);
  if (!(p > 0)) return p === 0 ? -Infinity : NaN;
  let x = -Math.sqrt(-2 * Math.log(2 * p));
  for (let k = 0; k < 8; k++) {
    const logShare = logErfc(-x * Math.SQRT1_2) - Math.LN2;
    x -= (logShare - Math.log(p)) * Math.sqrt(2 * Math.PI) * Math.exp(logShare + (x * x) / 2);
  }
  return x;
}
