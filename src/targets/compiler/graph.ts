import { OPERATIONS, type Operation } from './operations';
import { StepTable } from './step-table';

export interface Node {
  /** Negative for a constant. A step's is above its arguments', so ids give an order of evaluation. */
  id: number;
  /** A `total` is the sum of any number of arguments. */
  op: Operation | 'constant' | 'coordinate' | 'total';
  args: Node[];
  /**
   * What the value depends on. Only `fixed` values may shape the graph: that is why moving a
   * parameter's slider never changes the shader's text.
   */
  dependence: 'fixed' | 'parameters' | 'point';
  /** The value, or a coordinate's index from 0. Other nodes that depend on the point hold NaN. */
  value: number;
}

/** A long loop over the data makes numbers without end. Forgetting them loses only some sharing. */
const MOST_NUMBERS = 2 ** 16;

export const varies = (node: Node) => node.dependence === 'point';
export const isFixedAt = (node: Node, value: number) =>
  node.dependence === 'fixed' && node.value === value;

/** Builds expressions in which equal parts are one node, and constant parts are worked out. */
export class Graph {
  /** The nodes that depend on the point, by id. */
  readonly steps: Node[] = [];
  private readonly known = new StepTable<Node>(this.steps);
  private readonly numbers = new Map<number, Node>();
  private readonly constants = new Map<string, Node>();
  private readonly coordinates: Node[] = [];
  private lastConstant = 0;

  number(value: number): Node {
    let node = this.numbers.get(value);
    if (node) return node;
    if (this.numbers.size >= MOST_NUMBERS) this.numbers.clear();
    this.numbers.set(value, (node = this.newConstant('constant', [], 'fixed', value)));
    return node;
  }

  parameter(name: string, value: number): Node {
    const key = `parameter ${name}`;
    if (!this.constants.has(key))
      this.constants.set(key, this.newConstant('constant', [], 'parameters', value));
    return this.constants.get(key)!;
  }

  coordinate(index: number): Node {
    return (this.coordinates[index] ??= this.newStep('coordinate', [], index));
  }

  /** A constant computed from others by a rule that no evaluator needs to know. */
  derived(rule: string, args: Node[], value: number): Node {
    return this.constant(keyOf(rule, args), 'constant', [], dependenceOf(args), value);
  }

  apply(op: Operation, ...operands: (Node | number)[]): Node {
    const args = operands.map((arg) => (typeof arg === 'number' ? this.number(arg) : arg));
    const simpler = this.simplified(op, args);
    if (simpler) return simpler;
    if (args.some(varies))
      return this.known.find(op, args) ?? this.known.add(this.newStep(op, args));
    return this.folded(op, args, OPERATIONS[op](args[0].value, args[1]?.value, args[2]?.value));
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

  protected simplified(op: Operation, args: Node[]): Node | undefined {
    const a = args[0];
    const b = args[1];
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
        return isFixedAt(a, 1) ? b : isFixedAt(a, 0) ? args[2] : undefined;
      default:
        return undefined;
    }
  }

  private constant(
    key: string,
    op: Node['op'],
    args: Node[],
    dependence: Node['dependence'],
    value: number,
  ): Node {
    const node = this.constants.get(key) ?? this.newConstant(op, args, dependence, value);
    this.constants.set(key, node);
    return node;
  }

  /** The result of an operation on constants. */
  protected folded(op: Operation, args: Node[], value: number): Node {
    return this.constant(keyOf(op, args), op, args, dependenceOf(args), value);
  }

  protected newConstant(
    op: Node['op'],
    args: Node[],
    dependence: Node['dependence'],
    value: number,
  ): Node {
    return { id: --this.lastConstant, op, args, dependence, value };
  }

  protected newStep(op: Node['op'], args: Node[], value = NaN): Node {
    const node: Node = { id: this.steps.length, op, args, dependence: 'point', value };
    this.steps.push(node);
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
