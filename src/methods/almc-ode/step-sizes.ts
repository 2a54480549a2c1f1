import { deltaCorrection } from '../../sampler/adaptation';
import type { Acceptances } from '../../sampler/engine';
import type { Mixture } from '../../sampler/mixture-reference';

const ACCEPTANCE = 0.55;
/** A component with few moves to go by counts as having had this many more at the wanted rate. */
const IMAGINED_MOVES = 5;
const [SMALLEST, LARGEST] = [1e-12, 4];

/** Steps that would suit each component if the target were that component. */
export const firstDeltas = ({ components, dimension }: Mixture): Float64Array =>
  new Float64Array(components.length).fill(0.8 / Math.cbrt(dimension));

export const adaptDeltas = (deltas: Float64Array, { tried, kept }: Acceptances): Float64Array =>
  deltas.map((delta, c) => {
    const rate = (kept[1 + c] + IMAGINED_MOVES * ACCEPTANCE) / (tried[1 + c] + IMAGINED_MOVES);
    const next = delta * deltaCorrection(rate, ACCEPTANCE);
    return Math.max(SMALLEST, Math.min(LARGEST, next));
  });

/** The one δ that stands for them all in a schedule. */
export const meanDelta = ({ components }: Mixture, deltas: Float64Array) =>
  Math.exp(
    components.reduce((sum, { logMass }, c) => sum + Math.exp(logMass) * Math.log(deltas[c]), 0),
  );
