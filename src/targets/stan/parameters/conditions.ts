// What the constrained types promise, as conditions in the trace.
import type { Node } from '../../compiler/graph';
import type { Maths } from '../maths';
import type { Matrix } from '../values';

/** Stan's own allowance for rounding. */
const TOLERANCE = 1e-8;
/** Sums that depend on the parameters may be worked out in f32. */
const TOLERANCE_IN_F32 = 1e-5;

export const allOf = (m: Maths, conditions: Node[]) =>
  conditions.reduce((all, next) => m.and(all, next), m.number(1));

export function isNear(m: Maths, a: Node, b: Node | number): Node {
  if (a === b) return m.number(1);
  const gap = m.apply('abs', m.subtract(a, b));
  const allowed =
    gap.dependence === 'point'
      ? m.multiply(TOLERANCE_IN_F32, m.add(1, m.apply('abs', a)))
      : m.number(TOLERANCE);
  return m.compare('<', gap, allowed);
}

export const isSimplex = (m: Maths, items: Node[]) =>
  allOf(m, [
    isNear(m, m.sum(items), 1),
    ...items.map((item) => m.compare('>=', item, m.number(0))),
  ]);

export const isIncreasing = (m: Maths, items: Node[]) =>
  allOf(
    m,
    items.slice(1).map((item, k) => m.compare('<', items[k], item)),
  );

export function isSymmetric(m: Maths, rows: Matrix): Node {
  const gaps = rows.flatMap((row, i) =>
    row.slice(0, i).map((item, j) => isNear(m, item, rows[j][i])),
  );
  return m.reduce('min', [m.number(1), ...gaps]);
}
