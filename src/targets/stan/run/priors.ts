import { varies, type Node } from '../../compiler/graph';
import type { Distribution } from '../distributions/distribution';
import { broadcast } from '../distributions/univariate';
import type { Bounds } from '../language/syntax';
import type { Maths } from '../maths';
import { STRUCTURES } from '../parameters/structures';
import type { Value } from '../values';

/** What the program says of one element of a parameter. */
interface Element {
  name: string;
  type: string;
  bounds: Bounds<Node>;
  prior?: { name: string; isCut: boolean };
}

/** Types that keep a parameter to part of the range of any usual prior. */
const CUTTING_TYPES = ['ordered', 'positive_ordered', 'sum_to_zero_vector'];

function listed(elements: Element[]): string {
  const names = [...new Set(elements.map(({ name }) => name))];
  return new Intl.ListFormat('en-GB').format(
    names.length > 6 ? [...names.slice(0, 5), 'others'] : names,
  );
}

/** Watches which distributions the parameters get, to say when log Z is not the evidence. */
export class Priors {
  private readonly elements = new Map<Node, Element>();
  /** Distributions whose tails the program uses, as it does to truncate a prior by hand. */
  private readonly corrected = new Set<string>();

  constructor(private readonly maths: Maths) {}

  declare(node: Node, element: Element): void {
    if (varies(node)) this.elements.set(node, element);
  }

  noteTail(name: string): void {
    this.corrected.add(name);
  }

  /** Without `distribution`, it is the program's own, and is taken on trust. */
  noteDensity(name: string, args: Value[], distribution?: Distribution, isTruncated = false): void {
    const outcomes = args[0]?.items ?? [];
    if (!outcomes.some((node) => this.elements.has(node))) return;
    const rows = distribution?.support && broadcast(args);
    outcomes.forEach((node, k) => {
      const element = this.elements.get(node);
      if (!element) return;
      const { type, bounds } = element;
      const support = rows?.[k] && distribution!.support!(this.maths, rows[k]);
      const isCut =
        CUTTING_TYPES.includes(type) ||
        (support && STRUCTURES[type] !== undefined) ||
        (!STRUCTURES[type] &&
          (cuts(bounds.lower, support?.[0], 1) || cuts(bounds.upper, support?.[1], -1)));
      element.prior = { name, isCut: isCut && distribution !== undefined && !isTruncated };
    });
  }

  notices(): string[] {
    const all = [...this.elements.values()];
    const flat = all.filter(({ prior }) => !prior);
    const improper = flat.filter(
      ({ type, bounds }) => !(bounds.lower && bounds.upper) && !STRUCTURES[type]?.isBounded,
    );
    if (improper.length > 0) {
      return [
        `The program names no distribution for ${listed(improper)}. Unless it adds a density by hand, that prior is flat and improper, and log Z is meaningless as evidence.`,
      ];
    }
    const hasUnitWidth = ({ lower, upper }: Bounds<Node>) =>
      lower && upper && !varies(lower) && !varies(upper) && upper.value - lower.value === 1;
    const unscaled = [
      ...flat.filter(({ bounds }) => !hasUnitWidth(bounds)),
      ...all.filter(({ prior }) => prior?.isCut && !this.corrected.has(prior.name)),
    ];
    if (unscaled.length === 0) return [];
    return [
      `As written, the prior of ${listed(unscaled)} does not integrate to 1 over the declared range, so log Z differs from the log evidence by that normalising constant. The samples are those of the program either way.`,
    ];
  }
}

/** Whether a declared bound lies inside a distribution's own. `inward` is 1 for a lower bound. */
function cuts(bound: Node | undefined, end: Node | undefined, inward: number): boolean {
  if (!bound || bound === end) return false;
  return !end || varies(bound) || varies(end) || inward * (bound.value - end.value) > 0;
}
