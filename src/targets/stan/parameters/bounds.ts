import { varies, type Node } from '../../compiler/graph';
import { misuse } from '../errors';
import type { Bounds } from '../language/syntax';
import { define, type Definition } from '../library/definitions';
import { isFalse, type Maths } from '../maths';
import { describe, isScalar, sameDims, type Shape, type Value } from '../values';

/** Stan's map from a free number u to a bounded one x, the log of its slope, and the way back. */
interface Mapping {
  constrain: Definition;
  logSlope: Definition;
  unconstrain: Definition;
}

const mapping = (constrain: string, logSlope: string, unconstrain: string): Mapping => ({
  constrain: define(['u', 'a', 'b'], constrain),
  logSlope: define(['u', 'a', 'b'], logSlope),
  unconstrain: define(['x', 'a', 'b'], unconstrain),
});

const ABOVE = mapping('a + exp(u)', 'u', 'log(x - a)');
const BELOW = mapping('a - exp(u)', 'u', 'log(a - x)');
const BETWEEN = mapping(
  'a + (b - a) * inv_logit(u)',
  'log(b - a) + u - 2 * log1p_exp(u)',
  'log(x - a) - log(b - x)',
);
const SCALED = mapping('a + b * u', 'log(b)', '(x - a) / b');

/** The bounds of one element. An infinite bound is no bound. */
export function boundsAt(bounds: Bounds<Value>, shape: Shape, offset: number): Bounds<Node> {
  const own: Bounds<Node> = {};
  for (const [name, bound] of Object.entries(bounds) as [keyof typeof own, Value][]) {
    // A bound may have the shape of the whole variable, or of each element of its array.
    if (!isScalar(bound) && !sameDims(bound.dims, shape.dims.slice(-bound.dims.length)))
      misuse(`${describe(bound)} cannot be the ${name} of ${describe(shape)}.`);
    const node = bound.items[offset % bound.items.length];
    if (varies(node) || node.value !== (name === 'lower' ? -Infinity : Infinity)) own[name] = node;
  }
  return own;
}

/** The mapping for one element, and the two numbers that it takes. */
export function mappingFor(
  m: Maths,
  { lower, upper, offset, multiplier }: Bounds<Node>,
): [Mapping, Node[]] {
  if (lower && upper) {
    if (isFalse(m.compare('<', lower, upper)))
      misuse(`The lower bound, ${lower.value}, is not below the upper bound, ${upper.value}.`);
    return [BETWEEN, [lower, upper]];
  }
  if (lower) return [ABOVE, [lower]];
  if (upper) return [BELOW, [upper]];
  if (multiplier && !varies(multiplier) && !(multiplier.value > 0))
    misuse(`A multiplier must be positive, but is ${multiplier.value}.`);
  return [SCALED, [offset ?? m.number(0), multiplier ?? m.number(1)]];
}
