import type { Span } from './errors';

/** Infix operators, from the loosest binding to the tightest. */
export const LEVELS = [
  ['or'],
  ['and'],
  ['<', '<=', '>', '>=', '==', '!='],
  ['+', '-'],
  ['*', '/'],
] as const;

export type Operator = (typeof LEVELS)[number][number];

export const levelOf = (operator: Operator) =>
  LEVELS.findIndex((level: readonly Operator[]) => level.includes(operator));

export const SUM_LEVEL = levelOf('+');
export const PRODUCT_LEVEL = levelOf('*');

/** A formula as it was typed. A chain is flat, so a long sum does not make a deep tree. */
export type Expression = Span &
  (
    | { kind: 'number'; value: number }
    | { kind: 'name'; name: string }
    | { kind: 'coordinate'; index: Expression }
    | { kind: 'negation'; operand: Expression }
    | { kind: 'chain'; operands: Expression[]; operators: Operator[] }
    | { kind: 'power'; base: Expression; exponent: Expression }
    | { kind: 'call'; name: string; args: Expression[] }
    | ({ kind: 'series'; name: 'sum' | 'prod'; body: Expression } & IndexRange)
  );

export interface IndexRange {
  index: string;
  from: Expression;
  to: Expression;
}

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export const PLANE_COORDINATES = ['x', 'y'];
/** Parameters that may have been meant as coordinates. */
export const COORDINATE_LOOKALIKES = ['z', 'x0'];
export const DIMENSION_NAME = 'd';
export const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
  ['inf', Infinity],
]);

export const GREEK = new Set(
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi
  psi omega Gamma Delta Theta Lambda Sigma Phi Psi Omega`.split(/\s+/),
);

/** A copy of `tree` with `change` applied to each of its children. */
export function mapChildren(
  tree: Expression,
  change: (child: Expression) => Expression,
): Expression {
  switch (tree.kind) {
    case 'number':
    case 'name':
      return tree;
    case 'coordinate':
      return { ...tree, index: change(tree.index) };
    case 'negation':
      return { ...tree, operand: change(tree.operand) };
    case 'chain':
      return { ...tree, operands: tree.operands.map(change) };
    case 'power':
      return { ...tree, base: change(tree.base), exponent: change(tree.exponent) };
    case 'call':
      return { ...tree, args: tree.args.map(change) };
    case 'series':
      return { ...tree, from: change(tree.from), to: change(tree.to), body: change(tree.body) };
  }
}

/** `tree` and everything within it, in reading order. */
export function partsOf(tree: Expression): Expression[] {
  const parts: Expression[] = [];
  const visit = (part: Expression): Expression => {
    parts.push(part);
    return mapChildren(part, visit);
  };
  visit(tree);
  return parts;
}

export const isNamed = (tree: Expression, name: string) =>
  tree.kind === 'name' && tree.name === name;

export const isCoordinate = (tree: Expression) =>
  tree.kind === 'coordinate' || PLANE_COORDINATES.some((name) => isNamed(tree, name));
