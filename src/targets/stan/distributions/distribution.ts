import type { Node } from '../../compiler/graph';
import type { Maths } from '../maths';
import type { Value } from '../values';

/** The log density, or the log of the share at or below the outcome, or above it. */
export type Part = 'log' | 'below' | 'above';

/** Gives `term` where `condition` holds. Elsewhere the program's density is zero. */
export type Require = (condition: Node, term: Node, failure: () => string) => Node;

/** One term for each outcome. The outcome is the first argument. */
export type Terms = (m: Maths, args: Value[], require: Require) => Node[];

export interface Distribution {
  /** The names of the arguments. */
  args: string[];
  isDiscrete: boolean;
  parts: Partial<Record<Part, Terms>>;
  /** For one of a single number: the ends of its support, given one element of each argument. */
  support?(m: Maths, args: Node[]): [Node, Node];
}
