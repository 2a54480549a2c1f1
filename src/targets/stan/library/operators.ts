import type { Node } from '../../compiler/graph';
import { misuse } from '../errors';
import { isComparison, type Maths } from '../maths';
import {
  arrayDepth,
  describe,
  elementwise,
  extentOf,
  int,
  isPlain,
  isScalar,
  line,
  matrix,
  matrixOf,
  real,
  squareOf,
  transposed,
  type Matrix,
  type Value,
} from '../values';
import { applyInfix, applyScalar } from './definitions';
import { solve, timesTransposed } from './linear-algebra';

export function transpose(value: Value): Value {
  const [rows, columns] = extentOf(value);
  if (value.type === 'matrix') return matrix(transposed(matrixOf(value), columns), rows);
  return line(value.type === 'vector' ? 'row_vector' : 'vector', value.items);
}

/** The result of a product or a solve, which has the rows of `left` and the columns of `right`. */
export function shapedLike(left: Value, right: Value, rows: Matrix): Value {
  const [hasRows, hasColumns] = [left.type !== 'row_vector', right.type !== 'vector'];
  if (hasRows && hasColumns) return matrix(rows, extentOf(right)[1]);
  return hasRows || hasColumns
    ? line(hasRows ? 'vector' : 'row_vector', rows.flat())
    : real(rows[0][0]);
}

export const leftDivide = (m: Maths, a: Value, b: Value) =>
  shapedLike(a, b, solve(m, squareOf(a), matrixOf(b)));

function onScalars(m: Maths, operator: string, a: Value, b: Value): Value | undefined {
  const [x, y] = [a.items[0], b.items[0]];
  const areInts = a.type === 'int' && b.type === 'int';
  if (operator === '%' || operator === '%/%' || (operator.endsWith('/') && areInts)) {
    if (!areInts) return undefined;
    if (y.value === 0 && y.dependence !== 'point') misuse('An integer is divided by zero.');
    // The half keeps a rounded reciprocal from falling short of a whole quotient.
    const size = m.divide(m.add(m.apply('abs', x), 0.5), m.apply('abs', y));
    const quotient = m.multiply(m.apply('sign', m.multiply(x, y)), applyScalar(m, 'floor', size));
    return int(operator === '%' ? m.subtract(x, m.multiply(quotient, y)) : quotient);
  }
  if (operator === '\\') return undefined;
  const result = applyInfix(m, operator.replace('.', ''), x, y);
  return isComparison(operator) || (areInts && !operator.endsWith('^'))
    ? int(result)
    : real(result);
}

function onContainers(m: Maths, operator: string, a: Value, b: Value): Value | undefined {
  const each = () =>
    elementwise([a, b], ([x, y]: Node[]) => applyInfix(m, operator.replace('.', ''), x, y));
  if (operator.endsWith('^')) return each();
  if (arrayDepth(a) > 0 || arrayDepth(b) > 0) return undefined;
  if (['+', '-', '.*', './'].includes(operator)) return each();
  if (operator === '\\') return isScalar(a) || isScalar(b) ? undefined : leftDivide(m, a, b);
  if (operator === '/') {
    if (isScalar(b)) return each();
    return isPlain(b, 'matrix') && !isScalar(a)
      ? transpose(leftDivide(m, transpose(b), transpose(a)))
      : undefined;
  }
  if (operator !== '*') return undefined;
  if (isScalar(a) || isScalar(b)) return each();
  const isOuter = a.type === 'vector' || b.type === 'row_vector';
  if (
    extentOf(a)[1] !== extentOf(b)[0] ||
    (isOuter && (a.type !== 'vector' || b.type !== 'row_vector'))
  )
    return undefined;
  return shapedLike(a, b, timesTransposed(m, matrixOf(a), matrixOf(transpose(b))));
}

/** Any infix operator but && and ||. */
export function operate(m: Maths, operator: string, a: Value, b: Value): Value {
  const result = (isScalar(a) && isScalar(b) ? onScalars : onContainers)(m, operator, a, b);
  const hint =
    operator === '*' && a.type === b.type && arrayDepth(a) === 0
      ? ' For element by element, write .*'
      : '';
  return result ?? misuse(`${describe(a)} ${operator} ${describe(b)} has no meaning.${hint}`);
}
