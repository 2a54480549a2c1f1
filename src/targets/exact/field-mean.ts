import type { Curve } from './exact';
import type { FieldChain } from './field-chain';
import { curveOf, sum } from './tables';

const NEGLIGIBLE = 1e-11;
/** The Fourier series' half period over the grid's reach: room so that nothing wraps round. */
const PADDING = 1.2;

/** E[cos ωM] and E[sin ωM], interleaved, for the field's mean M at each frequency ω. */
function characteristicFunction(chain: FieldChain, frequencies: number[]): Float64Array {
  const { values, marginals } = chain;
  const sites = marginals.length;
  const width = 2 * frequencies.length;
  const turns = new Float64Array(values.length * width);
  values.forEach((x, i) =>
    frequencies.forEach((frequency, f) => {
      turns[i * width + 2 * f] = Math.cos((frequency * x) / sites);
      turns[i * width + 2 * f + 1] = Math.sin((frequency * x) / sites);
    }),
  );

  // Row i is the same expectation for the sites so far, given that the latest has value i.
  let rows = turns.slice();
  let nextRows = new Float64Array(turns.length);
  const mixed = new Float64Array(width);
  const addRow = (i: number, chance: number) => {
    const source = rows;
    for (let f = 0, at = i * width; f < width; f++) mixed[f] += chance * source[at + f];
  };
  for (let site = 1; site < sites; site++) {
    nextRows.fill(0);
    for (let i = 0; i < values.length; i++) {
      const likelihood = marginals[site][i];
      if (likelihood < NEGLIGIBLE) continue;
      const { first, chances } = chain.given(site - 1, i);
      mixed.fill(0);
      for (let j = 0; j < chances.length; j++) {
        if (likelihood * chances[j] > NEGLIGIBLE) addRow(first + j, chances[j]);
      }
      for (let f = 0, at = i * width; f < width; f += 2, at += 2) {
        nextRows[at] = mixed[f] * turns[at] - mixed[f + 1] * turns[at + 1];
        nextRows[at + 1] = mixed[f] * turns[at + 1] + mixed[f + 1] * turns[at];
      }
    }
    [rows, nextRows] = [nextRows, rows];
  }
  mixed.fill(0);
  marginals[sites - 1].forEach((chance, i) => addRow(i, chance));
  return mixed;
}

/** The Fourier terms of M's density, faded towards the last so that the cut does not ring. */
function fourierTerms(chain: FieldChain, orders: number[]) {
  const frequencies = orders.map((order) => (Math.PI * order) / (PADDING * chain.reach));
  const expected = characteristicFunction(chain, frequencies);
  return orders.map((order, f) => {
    const fade = Math.exp(-16 * (order / orders[orders.length - 1]) ** 6);
    const [cos, sin] = [fade * expected[2 * f], fade * expected[2 * f + 1]];
    return { order, frequency: frequencies[f], cos, sin };
  });
}

/** P(M > 0), from the series of a square wave. */
export function positiveShare(chain: FieldChain): number {
  const oddOrders = Array.from({ length: 32 }, (_, k) => 2 * k + 1);
  const terms = fourierTerms(chain, oddOrders);
  const share = 0.5 + (2 / Math.PI) * sum(terms.map(({ order, sin }) => sin / order));
  // The series cannot tell a rarer phase from this, and neither is ever impossible.
  const resolution = 1e-6;
  return Math.min(1 - resolution, Math.max(resolution, share));
}

export function meanDensity(chain: FieldChain): Curve {
  const { reach, values, marginals } = chain;
  // Higher orders would resolve the grid itself.
  const length = Math.min(160, Math.floor((values.length * marginals.length) / 2));
  const orders = Array.from({ length }, (_, k) => k + 1);
  const terms = fourierTerms(chain, orders);
  return curveOf(-reach, reach, 513, (m) => {
    let series = 0.5;
    for (const { frequency, cos, sin } of terms)
      series += cos * Math.cos(frequency * m) + sin * Math.sin(frequency * m);
    return Math.max(0, series / (PADDING * reach));
  });
}
