import type { Points, WeightedPoints } from '../numerics/points';

export const NPY_MAGIC = Uint8Array.from('\x93NUMPY', (character) => character.charCodeAt(0));

/** A float64 NPY array of count × d. Weighted points have their log weights as a last column. */
export function npyBytes(points: Points | WeightedPoints): Uint8Array<ArrayBuffer> {
  const { dimension, count, positions } = points;
  const logWeights = 'logWeights' in points ? points.logWeights : undefined;
  const width = dimension + (logWeights ? 1 : 0);
  const description = `{'descr': '<f8', 'fortran_order': False, 'shape': (${count}, ${width}), }`;
  // The format pads the header so that the data start at a multiple of 64 bytes.
  const start = 64 * Math.ceil((10 + description.length + 1) / 64);
  const bytes = new Uint8Array(start + 8 * count * width);
  const view = new DataView(bytes.buffer);
  bytes.set([...NPY_MAGIC, 1, 0]);
  view.setUint16(8, start - 10, true);
  bytes.set(new TextEncoder().encode(`${description.padEnd(start - 11)}\n`), 10);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < width; k++) {
      const value = logWeights && k === dimension ? logWeights[i] : positions[i * dimension + k];
      view.setFloat64(start + 8 * (i * width + k), value, true);
    }
  }
  return bytes;
}
