import { isFixedAt, memoised, varies, type Graph, type Node } from '../compiler/graph';
import type { Offsets } from './offset';

/** A value as `factor · exp(exponent)`, which can neither underflow nor overflow. */
interface Scaled {
  factor: Node;
  exponent: Node;
}

/** Keeps a sum of zeros from computing −∞ − (−∞). */
const LOWEST_EXPONENT = -1e20;

/** Takes logs and ratios of expressions that hold exponentials, without forming them. */
export class LogSpace {
  constructor(
    private readonly graph: Graph,
    private readonly offsets: Offsets,
  ) {}

  log(node: Node): Node {
    const { graph } = this;
    const { factor, exponent } = this.scaled(node) ?? { factor: node, exponent: graph.number(0) };
    if (factor.op !== 'multiply' && factor.op !== 'divide')
      return graph.apply('add', exponent, graph.apply('log', factor));
    // A long product underflows too. The log of its sign is zero, or undefined.
    const logSign = graph.apply('log', this.sign(factor));
    return graph.reduce('add', [exponent, this.logSize(factor), logSign]);
  }

  divide(top: Node, bottom: Node): Node {
    const { graph } = this;
    const quotient = graph.apply('divide', top, bottom);
    if (!varies(bottom) || !this.scaled(top) || !this.scaled(bottom)) return quotient;
    const { factor, exponent } = this.anyScaled(quotient);
    return graph.apply('multiply', factor, graph.apply('exp', exponent));
  }

  private readonly logSize: (node: Node) => Node = memoised((node) => {
    const { graph } = this;
    if (node.op === 'square') return graph.apply('multiply', 2, this.logSize(node.args[0]));
    if (node.op === 'multiply') return graph.apply('add', ...node.args.map(this.logSize));
    if (node.op === 'divide') return graph.apply('subtract', ...node.args.map(this.logSize));
    return graph.apply('log', graph.apply('abs', node));
  });

  private readonly sign: (node: Node) => Node = memoised((node) =>
    node.op === 'multiply' || node.op === 'divide'
      ? this.graph.apply('multiply', ...node.args.map(this.sign))
      : this.graph.apply('sign', node),
  );

  /** Undefined when `node` holds no exponential, and so is best computed as it stands. */
  private readonly scaled: (node: Node) => Scaled | undefined = memoised((node) => {
    const { graph } = this;
    const { op, args } = node;
    if (op === 'exp') return { factor: graph.number(1), exponent: args[0] };
    if (op === 'power') return this.scaledPower(args[0], args[1]);
    const operands = op === 'select' ? args.slice(1) : args;
    if (!operands.some(this.scaled)) return undefined;
    const [a, b] = operands.map((operand) => this.anyScaled(operand));
    switch (op) {
      case 'negate':
      case 'abs':
        return { factor: graph.apply(op, a.factor), exponent: a.exponent };
      case 'square':
      case 'sqrt': {
        const exponent = graph.apply('multiply', op === 'square' ? 2 : 0.5, a.exponent);
        return { factor: graph.apply(op, a.factor), exponent };
      }
      case 'multiply':
      case 'divide': {
        const exponent = graph.apply(op === 'divide' ? 'subtract' : 'add', a.exponent, b.exponent);
        return { factor: graph.apply(op, a.factor, b.factor), exponent };
      }
      case 'add':
      case 'subtract':
        return this.scaledSum(this.termsOf(node));
      case 'max':
      case 'min': {
        const gap = this.anyScaled(graph.apply('subtract', ...args)).factor;
        const isSmaller = graph.apply('less', gap, 0);
        return op === 'min' ? this.choose(isSmaller, a, b) : this.choose(isSmaller, b, a);
      }
      case 'select':
        return this.choose(args[0], a, b);
      default:
        return undefined;
    }
  });

  /** A constant's size moves to the exponent, where it can leave as part of the offset. */
  private anyScaled(node: Node): Scaled {
    const scaled = this.scaled(node);
    if (scaled) return scaled;
    if (varies(node)) return { factor: node, exponent: this.graph.number(0) };
    return { factor: this.sign(node), exponent: this.logSize(node) };
  }

  private scaledPower(base: Node, power: Node): Scaled {
    const { graph } = this;
    const { factor, exponent } = this.anyScaled(base);
    const logBase = graph.apply('add', exponent, this.logSize(factor));
    return {
      factor: isFixedAt(factor, 1) ? factor : graph.apply('power', this.sign(factor), power),
      exponent: graph.apply('multiply', power, logBase),
    };
  }

  private termsOf(node: Node): Scaled[] {
    const isSum = node.op === 'add' || node.op === 'subtract';
    if (!isSum || !node.args.some(this.scaled)) return [this.anyScaled(node)];
    const [left, right] = node.args.map((arg) => this.termsOf(arg));
    if (node.op === 'add') return [...left, ...right];
    const negated = right.map((term) => ({
      ...term,
      factor: this.graph.apply('negate', term.factor),
    }));
    return [...left, ...negated];
  }

  /** Divides through by the largest term. Any divisor gives the same sum, so it has no gradient. */
  private scaledSum(terms: Scaled[]): Scaled {
    const { graph } = this;
    const { rests, constant } = this.offsets.shared(terms.map(({ exponent }) => exponent));
    const sizes = terms.map(({ factor }, k) =>
      varies(factor) ? graph.apply('add', rests[k], this.logSize(factor)) : rests[k],
    );
    const largest = graph.reduce('max', [...sizes, graph.number(LOWEST_EXPONENT)]);
    const shift = graph.apply('detach', largest);
    const shifted = terms.map(({ factor }, k) =>
      graph.apply('multiply', factor, graph.apply('exp', graph.apply('subtract', rests[k], shift))),
    );
    return { factor: graph.reduce('add', shifted), exponent: graph.apply('add', shift, constant) };
  }

  private choose(condition: Node, a: Scaled, b: Scaled): Scaled {
    return {
      factor: this.graph.apply('select', condition, a.factor, b.factor),
      exponent: this.graph.apply('select', condition, a.exponent, b.exponent),
    };
  }
}
