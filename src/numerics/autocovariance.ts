import { lazy } from './lazy';
import { sum } from './sums';

/** Most chains forget within this many steps, and summing so few lags directly beats a transform. */
const DIRECT_LAGS = 48;

/** The discrete Fourier transform, in place. The length is a power of two. */
function transform(real: Float64Array, imaginary: Float64Array): void {
  const { length } = real;
  for (let i = 1, mirror = 0; i < length; i++) {
    let bit = length >> 1;
    for (; mirror & bit; bit >>= 1) mirror ^= bit;
    mirror |= bit;
    if (i >= mirror) continue;
    [real[i], real[mirror]] = [real[mirror], real[i]];
    [imaginary[i], imaginary[mirror]] = [imaginary[mirror], imaginary[i]];
  }
  for (let half = 1; half < length; half *= 2) {
    for (let k = 0; k < half; k++) {
      const [cos, sin] = [Math.cos((Math.PI * k) / half), -Math.sin((Math.PI * k) / half)];
      for (let low = k; low < length; low += 2 * half) {
        const high = low + half;
        const re = cos * real[high] - sin * imaginary[high];
        const im = cos * imaginary[high] + sin * real[high];
        real[high] = real[low] - re;
        imaginary[high] = imaginary[low] - im;
        real[low] += re;
        imaginary[low] += im;
      }
    }
  }
}

/** The autocovariance at any lag, about each series' own mean, averaged over series of one length. */
export function autocovariance(series: Float64Array[]): (lag: number) => number {
  const { length } = series[0];
  const total = length * series.length;
  const centred = series.map((values) => {
    const mean = sum(values) / length;
    return values.map((value) => value - mean);
  });
  const everyLag = lazy(() => {
    const size = 2 ** Math.ceil(Math.log2(2 * length));
    const power = new Float64Array(size);
    for (const values of centred) {
      const [real, imaginary] = [new Float64Array(size), new Float64Array(size)];
      real.set(values);
      transform(real, imaginary);
      for (let k = 0; k < size; k++) power[k] += (real[k] ** 2 + imaginary[k] ** 2) / size;
    }
    transform(power, new Float64Array(size));
    return power;
  });
  return (lag) => {
    if (lag >= DIRECT_LAGS) return everyLag()[lag] / total;
    let products = 0;
    for (const values of centred)
      for (let i = lag; i < length; i++) products += values[i] * values[i - lag];
    return products / total;
  };
}
