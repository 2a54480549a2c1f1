import { OPERATIONS, type Operation } from './operations';

export interface Node {
  /** Larger than the id of each argument, so ids give an order of evaluation. */
  id: number;
  op: Operation | 'constant' | 'coordinate';
  args: Node[];
  /**
   * What the value depends on. Only `fixed` values may shape the graph: that is why moving a
   * parameter's slider never changes the shader's text.
   */
  dependence: 'fixed' | 'parameters' | 'point';
  /** The value, or a coordinate's index from 0. Other nodes that depend on the point hold NaN. */
  value: number;
}

export const varies = (node: Node) => node.dependence === 'point';
export const isFixedAt = (node: Node, value: number) =>
  node.dependence === 'fixed' && node.value === value;

/** Builds expressions in which equal parts are one node, and constant parts are worked out. */
export class Graph {
  private readonly nodes = new Map<string, Node>();

  number(value: number): Node {
    return this.intern(`number ${value}`, 'constant', [], 'fixed', value);
  }

  parameter(name: string, value: number): Node {
    return this.intern(`parameter ${name}`, 'constant', [], 'parameters', value);
  }

  coordinate(index: number): Node {
    return this.intern(`coordinate ${index}`, 'coordinate', [], 'point', index);
  }

  /** A constant computed from others by a rule that no evaluator needs to know. */
  derived(rule: string, args: Node[], value: number): Node {
    return this.intern(keyOf(rule, args), 'constant', [], dependenceOf(args), value);
  }

  apply(op: Operation, ...operands: (Node | number)[]): Node {
    const args = operands.map((arg) => (typeof arg === 'number' ? this.number(arg) : arg));
    const simpler = this.simplified(op, args);
    if (simpler) return simpler;
    const dependence = dependenceOf(args);
    const [a, b, c] = args.map(({ value }) => value);
    const value = dependence === 'point' ? NaN : OPERATIONS[op](a, b, c);
    return this.intern(keyOf(op, args), op, args, dependence, value);
  }

  /** Combines in pairs, which keeps both the graph's depth and f32's rounding small. */
  reduce(op: 'add' | 'multiply' | 'max' | 'min', nodes: Node[]): Node {
    if (nodes.length <= 1) return nodes[0] ?? this.number(op === 'multiply' ? 1 : 0);
    const half = Math.ceil(nodes.length / 2);
    return this.apply(
      op,
      this.reduce(op, nodes.slice(0, half)),
      this.reduce(op, nodes.slice(half)),
    );
  }

  private simplified(op: Operation, [a, b, c]: Node[]): Node | undefined {
    switch (op) {
      case 'add':
        return isFixedAt(a, 0) ? b : isFixedAt(b, 0) ? a : undefined;
      case 'subtract':
        return isFixedAt(b, 0) ? a : isFixedAt(a, 0) ? this.apply('negate', b) : undefined;
      case 'multiply':
      case 'chain':
        return isFixedAt(a, 1) ? b : isFixedAt(b, 1) ? a : undefined;
      case 'divide':
        if (isFixedAt(b, 1)) return a;
        if (varies(a) && !varies(b)) return this.apply('multiply', a, this.apply('divide', 1, b));
        return undefined;
      case 'negate':
        return a.op === 'negate' ? a.args[0] : undefined;
      case 'abs':
        return a.op === 'abs' || a.op === 'square' ? a : undefined;
      case 'select':
        return isFixedAt(a, 1) ? b : isFixedAt(a, 0) ? c : undefined;
      default:
        return undefined;
    }
  }

  private intern(
    key: string,
    op: Node['op'],
    args: Node[],
    dependence: Node['dependence'],
    value: number,
  ): Node {
    const node = this.nodes.get(key) ?? { id: this.nodes.size, op, args, dependence, value };
    this.nodes.set(key, node);
    return node;
  }
}

const keyOf = (op: string, args: Node[]) => `${op} ${args.map(({ id }) => id).join(' ')}`;

function dependenceOf(args: Node[]): Node['dependence'] {
  if (args.some(varies)) return 'point';
  return args.every(({ dependence }) => dependence === 'fixed') ? 'fixed' : 'parameters';
}

/** Every node that `outputs` need, arguments first. Constants are leaves. */
export function schedule(outputs: Node[]): Node[] {
  const needed = new Set(outputs);
  for (const node of needed) if (varies(node)) node.args.forEach((arg) => needed.add(arg));
  return [...needed].sort((a, b) => a.id - b.id);
}

/** Shared nodes would otherwise be visited once for every path that reaches them. */
export function memoised<T>(compute: (node: Node) => T): (node: Node) => T {
  const known = new Map<Node, T>();
  return (node) => {
    if (!known.has(node)) known.set(node, compute(node));
    return known.get(node) as T;
  };
}
