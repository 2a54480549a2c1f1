import type { Points, WeightedPoints } from '../numerics/points';

const VALUES_PER_CHUNK = 50_000;

// NumPy, pandas and R all read this spelling of a weight of zero.
const formatLogWeight = (value: number) => (value > -Infinity ? String(value) : '-inf');

/** A name that neither splits its cell nor reads as a spreadsheet's formula. */
function csvCell(name: string): string {
  const text = /^[=+\-@\t\r]/.test(name) ? `'${name}` : name;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** CSV in pieces, under `columns` or `x1,…,xd`, with `log_weight` if weighted. Numbers read back exactly. */
export function* csvChunks(
  points: Points | WeightedPoints,
  columns?: string[] | null,
): Generator<string> {
  const { dimension, count, positions } = points;
  const logWeights = 'logWeights' in points ? points.logWeights : undefined;
  const names = columns?.map(csvCell) ?? Array.from({ length: dimension }, (_, k) => `x${k + 1}`);
  yield `${names.join(',')}${logWeights ? ',log_weight' : ''}\n`;
  const rowsPerChunk = Math.ceil(VALUES_PER_CHUNK / dimension);
  for (let first = 0; first < count; first += rowsPerChunk) {
    let chunk = '';
    for (let i = first; i < Math.min(count, first + rowsPerChunk); i++) {
      chunk += positions.subarray(i * dimension, (i + 1) * dimension).join(',');
      chunk += logWeights ? `,${formatLogWeight(logWeights[i])}\n` : '\n';
    }
    yield chunk;
  }
}
