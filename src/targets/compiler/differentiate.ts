import { schedule, varies, type Graph, type Node } from './graph';
import type { Operation } from './operations';

/** The derivative of `result` with respect to each argument. */
type Partials = (g: Graph, result: Node, a: Node, b: Node) => (Node | number)[];

const eitherOr = (g: Graph, first: Node) => [first, g.apply('subtract', 1, first)];

/** A root's slope is infinite at zero, and would spoil the other terms of the gradient. */
const flatAtZero = (g: Graph, a: Node, slope: Node) =>
  g.apply('chain', g.apply('abs', g.apply('sign', a)), slope);

/**
 * A central difference in the log of argument `k`, good to about nine digits. It serves the few
 * slopes that have no closed form; the density itself is not affected.
 */
function byDifference(g: Graph, { op, args }: Node, k: number): Node {
  const step = g.apply('multiply', 1e-5, args[k]);
  const [above, below] = (['add', 'subtract'] as const).map((move) =>
    g.apply(op as Operation, ...args.with(k, g.apply(move, args[k], step))),
  );
  const rise = g.apply('subtract', above, below);
  return flatAtZero(g, step, g.apply('divide', rise, g.apply('add', step, step)));
}

/** xᵃ⁻¹ exp(rest) / (Γ(a) exp(result)): a density over its own tail. */
function hazard(g: Graph, result: Node, a: Node, x: Node, rest: Node): Node {
  const power = g.apply('multiply', g.apply('subtract', a, 1), g.apply('log', x));
  const below = g.apply('add', g.apply('logGamma', a), result);
  return g.apply('exp', g.apply('subtract', g.apply('add', power, rest), below));
}

/** Operations left out are flat wherever they have a derivative. */
const PARTIALS: Partial<Record<Operation, Partials>> = {
  add: () => [1, 1],
  subtract: () => [1, -1],
  negate: () => [-1],
  multiply: (_g, _result, a, b) => [b, a],
  divide: (g, result, _a, b) => [
    g.apply('divide', 1, b),
    g.apply('negate', g.apply('divide', result, b)),
  ],
  square: (g, _result, a) => [g.apply('add', a, a)],
  power: (g, result, a, b) => [
    flatAtZero(g, a, g.apply('chain', b, g.apply('power', a, g.apply('subtract', b, 1)))),
    g.apply('chain', result, g.apply('log', g.apply('abs', a))),
  ],
  sqrt: (g, result) => [flatAtZero(g, result, g.apply('divide', 0.5, result))],
  exp: (_g, result) => [result],
  log: (g, _result, a) => [g.apply('divide', 1, a)],
  log1p: (g, _result, a) => [g.apply('divide', 1, g.apply('add', 1, a))],
  expm1: (g, _result, a) => [g.apply('exp', a)],
  abs: (g, _result, a) => [g.apply('sign', a)],
  sin: (g, _result, a) => [g.apply('cos', a)],
  cos: (g, _result, a) => [g.apply('negate', g.apply('sin', a))],
  tanh: (g, result) => [g.apply('subtract', 1, g.apply('square', result))],
  atan2: (g, _result, a, b) => {
    const scale = g.apply('divide', 1, g.apply('add', g.apply('square', a), g.apply('square', b)));
    return [g.apply('chain', b, scale), g.apply('chain', g.apply('negate', a), scale)];
  },
  logGamma: (g, _result, a) => [g.apply('digamma', a)],
  logErfc: (g, result, a) => {
    const ratio = g.apply('exp', g.apply('negate', g.apply('add', g.apply('square', a), result)));
    return [g.apply('multiply', -2 / Math.sqrt(Math.PI), ratio)];
  },
  digamma: (g, result) => [byDifference(g, result, 0)],
  inversePhi: (g, result) => [
    g.apply(
      'multiply',
      Math.sqrt(2 * Math.PI),
      g.apply('exp', g.apply('multiply', 0.5, g.apply('square', result))),
    ),
  ],
  logBessel0: (g, result) => [byDifference(g, result, 0)],
  logGammaBelow: (g, result, a, x) => [
    byDifference(g, result, 0),
    hazard(g, result, a, x, g.apply('negate', x)),
  ],
  logGammaAbove: (g, result, a, x) => [
    byDifference(g, result, 0),
    g.apply('negate', hazard(g, result, a, x, g.apply('negate', x))),
  ],
  logBetaBelow: (g, result, a, b) => {
    const x = result.args[2];
    const logRest = g.apply('log1p', g.apply('negate', x));
    const rest = g.apply(
      'add',
      g.apply('multiply', g.apply('subtract', b, 1), logRest),
      g.apply('subtract', g.apply('logGamma', g.apply('add', a, b)), g.apply('logGamma', b)),
    );
    return [byDifference(g, result, 0), byDifference(g, result, 1), hazard(g, result, a, x, rest)];
  },
  max: (g, _result, a, b) => eitherOr(g, g.apply('less', b, a)),
  min: (g, _result, a, b) => eitherOr(g, g.apply('less', a, b)),
  select: (g, _result, condition) => [0, ...eitherOr(g, condition)],
};

/** Adds `seed` times the gradient of `root` to the graph. One reverse sweep serves every coordinate. */
export function differentiate(
  graph: Graph,
  root: Node,
  dimension: number,
  seed = graph.number(1),
): Node[] {
  const shares = new Map([[root, [seed]]]);
  const adjointOf = (node: Node) => graph.reduce('add', shares.get(node) ?? []);

  for (const node of schedule([root]).reverse()) {
    const partialsOf = PARTIALS[node.op as Operation];
    if (!varies(node) || !partialsOf || !shares.has(node)) continue;
    const adjoint = adjointOf(node);
    partialsOf(graph, node, node.args[0], node.args[1]).forEach((partial, k) => {
      const arg = node.args[k];
      if (!varies(arg) || partial === 0) return;
      if (!shares.has(arg)) shares.set(arg, []);
      const share =
        partial === -1 ? graph.apply('negate', adjoint) : graph.apply('chain', adjoint, partial);
      shares.get(arg)!.push(share);
    });
  }
  return Array.from({ length: dimension }, (_, k) => adjointOf(graph.coordinate(k)));
}
