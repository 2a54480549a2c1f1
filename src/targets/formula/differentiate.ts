import { schedule, varies, type Graph, type Node } from './graph';
import type { Operation } from './operations';

/** The derivative of `result` with respect to each argument. */
type Partials = (g: Graph, result: Node, a: Node, b: Node) => (Node | number)[];

const eitherOr = (g: Graph, first: Node) => [first, g.apply('subtract', 1, first)];

/** A root's slope is infinite at zero, and would spoil the other terms of the gradient. */
const flatAtZero = (g: Graph, a: Node, slope: Node) =>
  g.apply('chain', g.apply('abs', g.apply('sign', a)), slope);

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
  max: (g, _result, a, b) => eitherOr(g, g.apply('less', b, a)),
  min: (g, _result, a, b) => eitherOr(g, g.apply('less', a, b)),
  select: (g, _result, condition) => [0, ...eitherOr(g, condition)],
};

/** Adds the gradient of `root` to the graph, in reverse mode: one sweep serves every coordinate. */
export function differentiate(graph: Graph, root: Node, dimension: number): Node[] {
  const shares = new Map([[root, [graph.number(1)]]]);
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
