import { quote, unknownName } from '../../../scene/errors';
import { misuse, outsideSubset } from '../errors';
import type { ExpressionOf, Signature, UserFunction } from '../language/syntax';
import { FUNCTION_NAMES } from '../library/library';
import { arrayDepth, describe, promoted, type Value } from '../values';
import { Executor } from './executor';
import { Scope } from './scope';

const GIVE_INTEGERS =
  /^(size|rows|cols|dims|num_elements|rank|choose|to_int|int_step|is_\w+|sort_indices_\w+|\w+_int_array)$/;
const KEEP_INTEGERS =
  /^(abs|min|max|sum|prod|head|tail|segment|reverse|cumulative_sum|sort_\w+|(rep|append)_array|to_array_1d)$/;

/** Parts of Stan that are refused by name, and not taken for misspellings. */
const LEFT_OUT =
  /_rng$|_qf$|^(ode_|dae|integrate_|algebra_solver|solve_|reduce_sum|map_rect|laplace_|hmm_|csr_|eigen|svd_|qr_|matrix_(exp|power)|gp_|fft|inv_(fft|erfc)|complex|to_complex|target$|get_lp$|owens_t|lambert_|quantile|trigamma|wiener|gaussian_dlm|multi_gp|skew_|dirichlet_multinomial|beta_neg)|bessel/;

export function unknownCall(
  what: 'function' | 'distribution',
  name: string,
  known: string[],
): never {
  const opening = outsideSubset(`The ${what} ${quote(name)}`);
  if (LEFT_OUT.test(name)) misuse(opening);
  const guess = /Did you mean.*/.exec(unknownName(what, name, known))?.[0];
  return misuse(
    `The ${what} ${quote(name)} is not defined, or is outside the supported subset of Stan.${guess ? ` ${guess}` : ''}`,
  );
}

const fits = ({ type, arrayDepth: depth }: Signature, value: Value) =>
  arrayDepth(value) === depth && (value.type === type || promoted(value.type) === type);

/** Calls the program's own functions, by following their statements in place. */
export abstract class FunctionCaller extends Executor {
  private readonly calling: UserFunction[] = [];

  protected get functionNames(): string[] {
    return [...this.program.functions.map(({ name }) => name), ...FUNCTION_NAMES];
  }

  protected defines(name: string): boolean {
    return this.program.functions.some((defined) => defined.name === name);
  }

  /** Of the overloads that fit, the one that turns the fewest integers into reals. */
  protected overload(name: string, args: Value[]): UserFunction | undefined {
    const promotions = (defined: UserFunction) =>
      defined.args.filter(({ type }, k) => type !== args[k].type).length;
    return this.program.functions
      .filter(
        (defined) =>
          defined.name === name &&
          defined.args.length === args.length &&
          defined.args.every((arg, k) => fits(arg, args[k])),
      )
      .sort((a, b) => promotions(a) - promotions(b))[0];
  }

  protected failToFit(name: string, args: Value[]): never {
    misuse(`${quote(name)} does not take (${args.map(describe).join(', ')}).`);
  }

  /** Undefined for a void function. */
  protected callOwn(defined: UserFunction, args: Value[]): Value | undefined {
    const { name, returns } = defined;
    if (this.calling.includes(defined)) misuse(outsideSubset(`Recursion, as in ${quote(name)},`));
    const { scope, frame, branch } = this;
    this.branch = this.active;
    [this.scope, this.frame] = [new Scope(), { running: this.maths.number(1) }];
    this.calling.push(defined);
    defined.args.forEach((arg, k) =>
      this.declare(arg.name, { ...args[k], type: arg.type }, 'an argument'),
    );
    this.run(defined.body);
    const { result } = this.frame;
    this.calling.pop();
    [this.scope, this.frame, this.branch] = [scope, frame, branch];
    if (!returns) return undefined;
    if (!result) misuse(`${quote(name)} ends without returning a value.`);
    if (!fits(returns, result))
      misuse(`${quote(name)} returns ${describe(result)}, which is not its declared type.`);
    return { ...result, type: returns.type };
  }

  protected givesIntegers({ name, args }: ExpressionOf<'call'>): boolean {
    const own = this.program.functions.find((defined) => defined.name === name);
    if (own) return own.returns?.type === 'int';
    return (
      GIVE_INTEGERS.test(name) ||
      (KEEP_INTEGERS.test(name) && args.every((arg) => this.isInteger(arg)))
    );
  }
}
