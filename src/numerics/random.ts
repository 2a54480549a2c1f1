/**
 * Counter-based random numbers: four counters in, four words out, with no state. The mixing is
 * pcg4d (Jarzynski and Olano, "Hash Functions for GPU Rendering"). `shaders/random.wgsl` gives
 * the same words, so the two engines can be compared step by step.
 */
const words = new Uint32Array(4);

function hash(seed: number, draw: number, index: number, block: number): void {
  let a = (Math.imul(seed, 1664525) + 1013904223) | 0;
  let b = (Math.imul(draw, 1664525) + 1013904223) | 0;
  let c = (Math.imul(index, 1664525) + 1013904223) | 0;
  let d = (Math.imul(block, 1664525) + 1013904223) | 0;
  for (let round = 0; round < 3; round++) {
    a = (a + Math.imul(b, d)) | 0;
    b = (b + Math.imul(c, a)) | 0;
    c = (c + Math.imul(a, b)) | 0;
    d = (d + Math.imul(b, c)) | 0;
    a ^= a >>> 16;
    b ^= b >>> 16;
    c ^= c >>> 16;
    d ^= d >>> 16;
  }
  words[0] = a;
  words[1] = b;
  words[2] = c;
  words[3] = d;
}

/** Strictly inside (0, 1), and exact in f32. */
const unit = (word: number) => ((word >>> 9) + 0.5) / 2 ** 23;

const UNIFORM_BLOCK = 0xffffffff;

/** The uniform number of point `index` in draw number `draw`. */
export function uniformAt(seed: number, draw: number, index: number): number {
  hash(seed, draw, index, UNIFORM_BLOCK);
  return unit(words[0]);
}

/** The cosine and sine of each angle in turn. */
function anglesTable(count: number, angle: (index: number) => number): Float64Array {
  return new Float64Array(2 * count).map((_, at) => (at % 2 ? Math.sin : Math.cos)(angle(at >> 1)));
}

// A word's angle is the sum of a coarse and a fine one. Looking both up is exact, and halves the
// time of a normal, which is most of a move in many dimensions.
const COARSE_ANGLES = anglesTable(2 ** 12, (index) => (index / 2 ** 11 - 1) * Math.PI);
const FINE_ANGLES = anglesTable(2 ** 11, (index) => 2 * Math.PI * unit(index << 9));

/** Fills `out` with the standard normal vector of point `index` in draw number `draw`. */
export function normalsAt(seed: number, draw: number, index: number, out: Float64Array): void {
  for (let k = 0; k < out.length; k += 2) {
    if (k % 4 === 0) hash(seed, draw, index, k >> 2);
    const radius = Math.sqrt(-2 * Math.log(unit(words[k & 3])));
    const turn = words[(k & 3) + 1];
    const coarse = 2 * (turn >>> 20);
    const fine = 2 * ((turn >>> 9) & 0x7ff);
    const cos = radius * COARSE_ANGLES[coarse];
    const sin = radius * COARSE_ANGLES[coarse + 1];
    out[k] = cos * FINE_ANGLES[fine] - sin * FINE_ANGLES[fine + 1];
    if (k + 1 < out.length) out[k + 1] = sin * FINE_ANGLES[fine] + cos * FINE_ANGLES[fine + 1];
  }
}

/** Box–Muller. The second value is dropped if `out` ends first. */
export function writeNormalPair(u: number, v: number, out: Float64Array, at: number): void {
  const radius = Math.sqrt(-2 * Math.log(u));
  const angle = (2 * v - 1) * Math.PI;
  out[at] = radius * Math.cos(angle);
  if (at + 1 < out.length) out[at + 1] = radius * Math.sin(angle);
}

export interface RandomStream {
  uniform(): number;
  normal(): number;
}

/** A sequence for serial code. Its `name` keeps it apart from other uses of the same seed. */
export function randomStream(seed: number, name: string): RandomStream {
  // The top bit is set because engines count their draws up from zero.
  const draw = [...name].reduce((sum, c) => Math.imul(sum, 31) + c.charCodeAt(0), 7) | 0x80000000;
  const normals = new Float64Array(4);
  let index = 0;
  let normalsLeft = 0;
  return {
    uniform: () => uniformAt(seed, draw, index++),
    normal() {
      if (normalsLeft === 0) {
        normalsAt(seed, draw, index++, normals);
        normalsLeft = normals.length;
      }
      return normals[--normalsLeft];
    },
  };
}
