import numbers from '../../../shaders/numbers.wgsl?raw';

/** Threads in a workgroup: within the limit even in compatibility mode. */
export const WORKGROUP = 64;

/** Whole numbers become `const NAME = 3u`, booleans likewise, and strings become type aliases. */
export type Constants = Record<string, number | boolean | string>;

/** Joins shader files under their constants, and unrolls the loops that ask for it. */
export function shaderSource(files: string[], constants: Constants): string {
  const declarations = Object.entries({ WORKGROUP, ...constants }).map(([name, value]) => {
    if (typeof value === 'string') return `alias ${name} = ${value};`;
    return `const ${name} = ${value}${typeof value === 'number' ? 'u' : ''};`;
  });
  const source = [...declarations, numbers, ...files].join('\n');
  const counts = new Map(
    [...source.matchAll(/^const (\w+) = (\d+)u;$/gm)].map(([, name, value]) => [
      name,
      Number(value),
    ]),
  );
  return unrolled(source.split('\n'), counts).join('\n');
}

const UNROLLED_LOOP =
  /^(\s*)for \(var (\w+) = 0u; \2 < (\w+); \2\+\+\) \{ \/\/ unroll( if short)?$/;
/** The longest loop that `// unroll if short` writes out. Long ones would be slow to compile. */
const SHORT_LOOP = 4;

/**
 * WGSL has no way to ask for unrolling, and an array stays in registers only if every index is
 * a constant. So a loop marked `// unroll` is written out, up to the brace at its own indent.
 */
function unrolled(lines: string[], counts: Map<string, number>): string[] {
  const output: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const loop = UNROLLED_LOOP.exec(lines[at].trimEnd());
    const [, indent, index, limit = '', onlyIfShort] = loop ?? [];
    const count = counts.get(limit) ?? Number.parseInt(limit);
    if (!loop || (onlyIfShort && count > SHORT_LOOP)) {
      output.push(lines[at]);
      continue;
    }
    const end = lines.findIndex((line, after) => after > at && line.trimEnd() === `${indent}}`);
    if (end === -1 || Number.isNaN(count)) throw new Error(`Cannot unroll: ${lines[at].trim()}`);
    const body = unrolled(lines.slice(at + 1, end), counts).join('\n');
    for (let value = 0; value < count; value++)
      output.push(`{ const ${index} = ${value}u;`, body, '}');
    at = end;
  }
  return output;
}

/** How a point is split into vectors for the kernel sums. */
export function chunking(dimension: number) {
  const lanes = dimension <= 2 ? 2 : 4;
  return {
    D: dimension,
    LANES: lanes,
    CHUNKS: Math.ceil(dimension / lanes),
    CHUNK_TYPE: `vec${lanes}f`,
  };
}
