import { isFixedAt, memoised, varies, type Graph, type Node } from '../compiler/graph';

/** A value as `rest + constant`. */
export interface Split {
  rest: Node;
  constant: Node;
}

const STEPS = new Set<Node['op']>(['less', 'equal', 'sign', 'tanh']);

/** Takes additive constants out of expressions, so that f32 never has to carry them. */
export class Offsets {
  constructor(private readonly graph: Graph) {}

  readonly split: (node: Node) => Split = memoised((node) => {
    const { graph } = this;
    if (!varies(node)) return { rest: graph.number(0), constant: node };
    return this.splitOperation(node) ?? { rest: node, constant: graph.number(0) };
  });

  /**
   * Takes the same constant out of alternatives: the one nearest zero. A larger one may belong to
   * a steep wall that is rarely met, and taking that out would cost the others their digits.
   */
  shared(nodes: Node[]): { rests: Node[]; constant: Node } {
    const { graph } = this;
    const parts = nodes.map(this.split);
    const constants = parts.map(({ constant }) => constant);
    if (constants.some((constant) => isFixedAt(constant, 0)))
      return { rests: nodes, constant: graph.number(0) };
    const finite = constants.map(({ value }) => value).filter(Number.isFinite);
    const nearest = finite.sort((a, b) => Math.abs(a) - Math.abs(b))[0] ?? 0;
    const constant = graph.derived('nearest zero', constants, nearest);
    const rests = parts.map((part) =>
      graph.apply('add', part.rest, graph.apply('subtract', part.constant, constant)),
    );
    return { rests, constant };
  }

  private splitOperation({ op, args }: Node): Split | undefined {
    const { graph } = this;
    switch (op) {
      case 'add':
      case 'subtract':
      case 'negate': {
        const parts = args.map(this.split);
        return {
          rest: graph.apply(op, ...parts.map(({ rest }) => rest)),
          constant: graph.apply(op, ...parts.map(({ constant }) => constant)),
        };
      }
      case 'multiply': {
        const [factor, operand] = varies(args[0]) ? [args[1], args[0]] : args;
        if (varies(factor)) return undefined;
        const { rest, constant } = this.split(operand);
        // In 1e9*((x > 0) - 1) the constant is there to cancel the step.
        if (isFixedAt(constant, 0) || isStep(rest)) return undefined;
        return {
          rest: graph.apply(op, factor, rest),
          constant: graph.apply(op, factor, constant),
        };
      }
      case 'max':
      case 'min':
      case 'select': {
        const { rests, constant } = this.shared(args.slice(-2));
        return { rest: graph.apply(op, ...args.slice(0, -2), ...rests), constant };
      }
      default:
        return undefined;
    }
  }
}

function isStep(node: Node): boolean {
  if (!varies(node) || STEPS.has(node.op)) return true;
  if (node.op === 'select') return node.args.slice(1).every(isStep);
  return ['add', 'subtract', 'negate', 'multiply'].includes(node.op) && node.args.every(isStep);
}
