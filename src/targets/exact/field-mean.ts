import { sum } from '../../numerics/sums';
import type { Curve } from './exact';
import type { FieldChain } from './field-chain';
import { curveOf } from './tables';

const NEGLIGIBLE = 1e-11;
const DENSITY_ORDERS = 72;
/** The Fourier series' half period over the grid's reach: room so that nothing wraps round. */
const PADDING = 1.2;

/** Adds `factor` times one row of a table to `out`. */
function addRow(out: Float64Array, table: Float64Array, row: number, factor: number): void {
  for (let f = 0, at = row * out.length; f < out.length; f += 2, at += 2) {
    out[f] += factor * table[at];
    out[f + 1] += factor * table[at + 1];
  }
}

/** Multiplies complex numbers, stored as pairs, by those of `by`. */
function multiply(values: Float64Array, by: Float64Array): Float64Array {
  for (let at = 0; at < values.length; at += 2) {
    const real = values[at] * by[at] - values[at + 1] * by[at + 1];
    values[at + 1] = values[at] * by[at + 1] + values[at + 1] * by[at];
    values[at] = real;
  }
  return values;
}

/** The Fourier terms of the field's mean M: E[cos ωM] and E[sin ωM] at each order's frequency ω. */
function fourierTerms(chain: FieldChain, orders: number[]) {
  const { values, marginals, reach } = chain;
  const frequencies = orders.map((order) => (Math.PI * order) / (PADDING * reach));
  const sites = marginals.length;
  const width = 2 * frequencies.length;
  const turns = new Float64Array(values.length * width).map((_, at) => {
    const angle = (frequencies[(at % width) >> 1] * values[Math.floor(at / width)]) / sites;
    return at % 2 ? Math.sin(angle) : Math.cos(angle);
  });

  // Row i is the expected turn from the sites before this one, given that it has value i.
  let before: Float64Array = turns.map((_, at) => 1 - (at % 2));
  let beforePrevious = before;
  const middle = sites >> 1;
  for (let site = 1; site <= middle; site++) {
    const through = multiply(before.slice(), turns);
    [beforePrevious, before] = [before, new Float64Array(turns.length)];
    for (let i = 0; i < values.length; i++) {
      const likelihood = marginals[site][i];
      if (likelihood < NEGLIGIBLE) continue;
      const { first, chances } = chain.given(site - 1, i);
      const row = before.subarray(i * width, (i + 1) * width);
      for (let j = 0; j < chances.length; j++) {
        if (likelihood * chances[j] > NEGLIGIBLE) addRow(row, through, first + j, chances[j]);
      }
    }
  }
  // The chain reads the same from either end, so the sites after the middle are already done.
  const whole = multiply(multiply(before.slice(), sites % 2 ? before : beforePrevious), turns);
  const expected = new Float64Array(width);
  marginals[middle].forEach((chance, i) => addRow(expected, whole, i, chance));
  return orders.map((order, f) => {
    return { order, frequency: frequencies[f], cos: expected[2 * f], sin: expected[2 * f + 1] };
  });
}

/** P(M > 0), from the series of a square wave, faded at its end so that the cut does not ring. */
export function positiveShare(chain: FieldChain): number {
  const oddOrders = Array.from({ length: 32 }, (_, k) => 2 * k + 1);
  const terms = fourierTerms(chain, oddOrders).map(
    ({ order, sin }) => (sin / order) * Math.exp(-16 * (order / 64) ** 6),
  );
  // The series cannot tell a rarer phase from this, and neither is ever impossible.
  const resolution = 1e-6;
  return Math.min(1 - resolution, Math.max(resolution, 0.5 + (2 / Math.PI) * sum(terms)));
}

export function meanDensity(chain: FieldChain): Curve {
  const { reach } = chain;
  const orders = Array.from({ length: DENSITY_ORDERS }, (_, k) => k + 1);
  const terms = fourierTerms(chain, orders);
  // Peaks too narrow for the series get just enough Gaussian blur to stop it ringing.
  const remainder = Math.max(...terms.slice(-4).map(({ cos, sin }) => Math.hypot(cos, sin)));
  const blur = Math.max(0, Math.log(remainder / 1e-3));
  const fades = orders.map((order) => Math.exp(-blur * (order / DENSITY_ORDERS) ** 2));
  return curveOf(-PADDING * reach, PADDING * reach, 385, (m) => {
    const waves = terms.map(
      ({ frequency, cos, sin }, f) =>
        fades[f] * (cos * Math.cos(frequency * m) + sin * Math.sin(frequency * m)),
    );
    return Math.max(0, (0.5 + sum(waves)) / (PADDING * reach));
  });
}
