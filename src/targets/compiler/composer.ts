import { Graph, isFixedAt, type Node } from './graph';

/** Whole powers up to this are multiplied out, which is faster and more exact than exp and log. */
const LARGEST_MULTIPLIED_POWER = 8;

/** A graph with the operations that take more than one node, or a choice of nodes. */
export class Composer extends Graph {
  divide(top: Node | number, bottom: Node): Node {
    return this.apply('divide', top, bottom);
  }

  power(base: Node, exponent: Node): Node {
    if (isFixedAt(base, Math.E)) return this.apply('exp', exponent);
    if (isFixedAt(exponent, 0.5)) return this.apply('sqrt', base);
    const size = Math.abs(exponent.value);
    const isSmallWhole = Number.isInteger(size) && size > 0 && size <= LARGEST_MULTIPLIED_POWER;
    if (exponent.dependence !== 'fixed' || !isSmallWhole)
      return this.apply('power', base, exponent);
    const product = this.wholePower(base, size);
    return exponent.value > 0 ? product : this.divide(1, product);
  }

  /** 1 where `node` is zero, and 0 elsewhere. */
  not(node: Node): Node {
    return this.apply('equal', node, 0);
  }

  /** `a` where `condition` is not zero, and `b` elsewhere. */
  choose(condition: Node, a: Node | number, b: Node | number): Node {
    return condition.op === 'less' || condition.op === 'equal'
      ? this.apply('select', condition, a, b)
      : this.apply('select', this.not(condition), b, a);
  }

  private wholePower(base: Node, exponent: number): Node {
    if (exponent === 1) return base;
    const even = this.apply('square', this.wholePower(base, exponent >> 1));
    return exponent % 2 === 0 ? even : this.apply('multiply', even, base);
  }
}
