import { deltaCorrection } from './adaptation';
import type { Mixture } from './mixture-reference';

export const LOCAL_ACCEPTANCE = 0.55;
/** A component with few moves to go by counts as having had this many more at the wanted rate. */
export const IMAGINED_MOVES = 5;
export const [SMALLEST_DELTA, LARGEST_DELTA] = [1e-12, 4];

/** How many proposals were made and kept: jumps first, and then each component's whole steps. */
interface Acceptances {
  tried: Uint32Array;
  kept: Uint32Array;
}

/** Steps that would suit each component if the target were that component. */
export const firstDeltas = ({ components, dimension }: Mixture): Float64Array =>
  new Float64Array(components.length).fill(0.8 / Math.cbrt(dimension));

export const adaptDeltas = (deltas: Float64Array, { tried, kept }: Acceptances): Float64Array =>
  deltas.map((delta, c) => {
    const rate =
      (kept[1 + c] + IMAGINED_MOVES * LOCAL_ACCEPTANCE) / (tried[1 + c] + IMAGINED_MOVES);
    const next = delta * deltaCorrection(rate, LOCAL_ACCEPTANCE);
    return Math.max(SMALLEST_DELTA, Math.min(LARGEST_DELTA, next));
  });

/** The one δ that stands for them all in a schedule. */
export const meanDelta = ({ components }: Mixture, deltas: Float64Array) =>
  Math.exp(
    components.reduce((sum, { logMass }, c) => sum + Math.exp(logMass) * Math.log(deltas[c]), 0),
  );
