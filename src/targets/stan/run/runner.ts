import { quote } from '../../../scene/errors';
import { varies, type Node } from '../../compiler/graph';
import { isUndefined } from '../../compiler/trace';
import type { Part, Require } from '../distributions/distribution';
import { DISTRIBUTIONS } from '../distributions/distributions';
import { broadcast } from '../distributions/univariate';
import { misuse, outsideSubset } from '../errors';
import type { ExpressionOf, StatementOf } from '../language/syntax';
import { applyScalar } from '../library/definitions';
import { builtin } from '../library/library';
import { isFalse, isTrue } from '../maths';
import { int, isScalar, real, scalarOf, type Value } from '../values';
import { FunctionCaller, unknownCall } from './functions';
import { Priors } from './priors';

/** How a function's name ends for each part of a distribution, in the new syntax and the old. */
const ENDINGS: Record<Part, string[]> = {
  log: ['lpdf', 'lpmf', 'lupdf', 'lupmf', 'log'],
  below: ['lcdf', 'cdf_log', 'cdf'],
  above: ['lccdf', 'ccdf_log'],
};
const PART_OF = new Map(
  Object.entries(ENDINGS).flatMap(([part, endings]) =>
    endings.map((ending) => [ending, part as Part]),
  ),
);
const DISTRIBUTION_CALL = new RegExp(`^(.+?)_(${[...PART_OF.keys()].join('|')})$`);

/** Runs a program's statements, and collects the terms of its log density. */
export class Runner extends FunctionCaller {
  readonly priors = new Priors(this.maths);
  /** The terms that depend on the parameters, each with the number of times that it was added. */
  readonly terms = new Map<Node, number>();
  constant = 0;
  /** The terms behind a vectorised density, which stay apart if it is added to the target. */
  private readonly sums = new Map<Node, Node[]>();

  increase(amount: Node): void {
    const { active, maths: m } = this;
    for (const pending = [amount]; pending.length > 0;) {
      const node = pending.pop()!;
      const holdsSum = node.op === 'add' && node.args.some(({ op }) => op === 'total');
      const parts = holdsSum || node.op === 'total' ? node.args : this.sums.get(node);
      if (parts) {
        for (const part of parts) pending.push(part);
        continue;
      }
      const term = m.choose(active, node, 0);
      if (varies(term)) this.terms.set(term, (this.terms.get(term) ?? 0) + 1);
      else if (Number.isFinite(term.value)) this.constant += term.value;
      else if (isUndefined(term))
        misuse(
          'This is undefined whatever the parameters are. Has every variable in it been given a value?',
        );
      else
        misuse(
          `This adds ${term.value} to the log density whatever the parameters are. Are the data within the distribution’s support?`,
        );
    }
  }

  /** Makes the density zero where a condition fails. It is an error if it always does. */
  readonly require: Require = (condition, term, failure) => {
    if (isFalse(condition) && isTrue(this.active)) misuse(failure());
    return this.maths.choose(condition, term, NaN);
  };

  protected reject(reason: () => string): void {
    if (isTrue(this.active)) misuse(reason());
    this.increase(this.maths.number(-Infinity));
  }

  protected perform(statement: StatementOf<'increment' | 'tilde' | 'effect'>): void {
    if (statement.kind === 'increment')
      this.evaluate(statement.value).items.forEach((item) => this.increase(item));
    else if (statement.kind === 'tilde') this.tilde(statement);
    else if (this.resultOf(statement.call))
      misuse(`The value of ${quote(statement.call.name)} is not used. Did you mean "target +="?`);
  }

  protected call(call: ExpressionOf<'call'>): Value {
    return this.resultOf(call) ?? misuse(`${quote(call.name)} gives no value.`);
  }

  private resultOf(call: ExpressionOf<'call'>): Value | undefined {
    const name = call.name.replace(/_lup([dm]f)$/, '_lp$1');
    const [, family, ending] = DISTRIBUTION_CALL.exec(name) ?? [];
    const library = builtin(name, call.args.length);
    // Arguments come second: a solver's first one is a function, not a variable.
    if (!library && !DISTRIBUTIONS.has(family) && !this.defines(name)) {
      if (this.functionNames.includes(name))
        misuse(`${quote(name)} does not take ${call.args.length} arguments.`);
      const densities = [...DISTRIBUTIONS.keys()].map((known) => `${known}_${ending ?? 'lpdf'}`);
      unknownCall('function', call.name, [...this.functionNames, ...densities]);
    }
    const args = call.args.map((arg) => this.evaluate(arg));
    const own = this.overload(name, args);
    const part = PART_OF.get(ending);
    if (own) {
      if (part === 'log') this.priors.noteDensity(family, args);
      return this.callOwn(own, args);
    }
    if (library) return library(this.maths, ...args);
    if (!part || !DISTRIBUTIONS.has(family)) return this.failToFit(name, args);
    if (part !== 'log') this.priors.noteTail(family);
    const terms = this.termsOf(family, part, args);
    const sum = this.maths.sum(terms);
    if (terms.length > 1 && varies(sum) && !terms.includes(sum)) this.sums.set(sum, terms);
    return real(ending === 'cdf' ? this.maths.exp(sum) : sum);
  }

  /** Part of a distribution, which may be the program's own, with a term for each outcome. */
  private termsOf(family: string, part: Part, args: Value[], isTruncated = false): Node[] {
    const names = ENDINGS[part]
      .filter((ending) => ending !== 'cdf')
      .map((ending) => `${family}_${ending}`);
    const own = names.map((name) => this.overload(name, args)).find(Boolean);
    const distribution = own ? undefined : DISTRIBUTIONS.get(family);
    if (!own && !distribution) {
      if (names.some((name) => this.defines(name))) this.failToFit(family, args);
      unknownCall(
        part === 'log' ? 'distribution' : 'function',
        part === 'log' ? family : names[0],
        [...DISTRIBUTIONS.keys()],
      );
    }
    if (distribution && args.length !== distribution.args.length)
      misuse(
        `${family} takes an outcome and (${distribution.args.slice(1).join(', ')}), which is not ${args.length} values.`,
      );
    if (part === 'log') this.priors.noteDensity(family, args, distribution, isTruncated);
    if (own)
      return [scalarOf(this.callOwn(own, args) ?? misuse(`${quote(own.name)} gives no value.`))];
    const terms =
      distribution!.parts[part] ?? misuse(outsideSubset(`The function ${quote(names[0])}`));
    return terms(this.maths, args, this.require);
  }

  private tilde({ call, truncation }: StatementOf<'tilde'>): void {
    const args = call.args.map((arg) => this.evaluate(arg));
    const terms = this.at(call, () =>
      this.termsOf(call.name, 'log', args, truncation !== undefined),
    );
    for (const term of terms) this.increase(term);
    const [lower, upper] = [truncation?.lower, truncation?.upper].map(
      (end) => end && scalarOf(this.evaluate(end)),
    );
    if (!lower && !upper) return;
    if (terms.length === 1 && isScalar(args[0]))
      return this.truncate(call.name, args, lower, upper);
    for (const row of broadcast(args)) {
      const scalars = row.map((item, k) => (args[k].type === 'int' ? int : real)(item));
      this.truncate(call.name, scalars, lower, upper);
    }
  }

  /** Divides by the mass between the ends, both of which are included. */
  private truncate(family: string, [outcome, ...rest]: Value[], lower?: Node, upper?: Node): void {
    const m = this.maths;
    const isDiscrete =
      DISTRIBUTIONS.get(family)?.isDiscrete ??
      (outcome.type === 'int' && !this.defines(`${family}_lpdf`));
    const tail = (part: Part, end: Node) =>
      this.termsOf(family, part, [(isDiscrete ? int : real)(end), ...rest])[0];
    const before = lower && (isDiscrete ? m.subtract(lower, 1) : lower);
    const mass = !upper
      ? tail('above', before!)
      : before
        ? applyScalar(m, 'log_diff_exp', tail('below', upper), tail('below', before))
        : tail('below', upper);
    const [y] = outcome.items;
    const isInside = m.and(
      m.compare('<=', lower ?? m.number(-Infinity), y),
      upper ? m.compare('<=', y, upper) : m.number(1),
    );
    this.increase(
      this.require(
        isInside,
        m.negate(mass),
        () => `The outcome ${y.value} lies outside the truncation.`,
      ),
    );
  }
}
