import { varies, type Node } from './graph';
import type { Trace } from './trace';

/** A piece of this many steps takes in no more named ones, and at the second size none at all. */
const [LARGE_PIECE, LARGEST_PIECE] = [200, 1000];
const [UNUSED, SHARED] = [-1, -2];

/** An expression that will be one row of a loop. It reaches down to constants and cells. */
export interface Piece {
  root: Node;
  output: number;
  /** True if the root is itself held in a cell, which this piece only adds to a sum. */
  isCopy: boolean;
}

/**
 * Cuts a trace into pieces. A step that one piece uses belongs to it. A step that several use gets
 * a cell and a piece of its own, which is how work that no row changes leaves the loop.
 * A piece comes after those whose cells it reads.
 */
export function cutIntoPieces(trace: Trace, sums: Node[][], dimension: number) {
  const { steps } = trace;
  const isNamed = new Uint8Array(steps.length);
  for (const id of trace.named) isNamed[id] = 1;
  const owners = new Int32Array(steps.length).fill(UNUSED);
  const cellOf = new Int32Array(steps.length).fill(-1);
  const pieces: Piece[] = [];
  const sizes: number[] = [];
  let cells = dimension + sums.length;

  function use(node: Node, piece: number): void {
    if (!varies(node)) return;
    owners[node.id] = owners[node.id] === UNUSED || owners[node.id] === piece ? piece : SHARED;
  }
  function addPiece(root: Node, output: number): number {
    sizes.push(0);
    return pieces.push({ root, output, isCopy: false }) - 1;
  }

  sums.forEach((terms, k) => terms.forEach((term) => use(term, addPiece(term, dimension + k))));
  for (let id = steps.length - 1; id >= 0; id--) {
    const node = steps[id];
    let owner = owners[id];
    if (owner === UNUSED) continue;
    if (node.op === 'coordinate') cellOf[id] = node.value;
    else if (node.op === 'total') {
      cellOf[id] = cells++;
      for (const term of node.args.toReversed()) use(term, addPiece(term, cellOf[id]));
    } else {
      const room =
        owner !== SHARED && sizes[owner] >= LARGE_PIECE && isNamed[id] ? 0 : LARGEST_PIECE;
      if (owner === SHARED || sizes[owner] >= room) owner = addPiece(node, (cellOf[id] = cells++));
      sizes[owner]++;
      for (const arg of node.args) use(arg, owner);
    }
  }
  for (const piece of pieces) {
    const cell = varies(piece.root) ? cellOf[piece.root.id] : -1;
    piece.isCopy = cell >= 0 && cell !== piece.output;
  }
  return { pieces: pieces.reverse(), cellOf, cells };
}
