import { lazy } from '../../../numerics/lazy';
import type { Operation } from '../operations';
import { call, either, get, i32, pair, set, type Code } from './bytes';
import type { Layout } from './layout';

const { add, subtract, multiply, divide, less, equal, unequal, and, andNot, or, blend } = pair;

/** Adding this rounds to a whole number, and leaves that number in the lowest bits. */
const ROUNDER = 1.5 * 2 ** 52;
/** log 2 in two parts. The first has so few bits that its multiples are exact. */
const LN2_HIGH = Math.floor(Math.LN2 * 2 ** 32) / 2 ** 32;
const LN2_LOW = 1.9082149292705877e-10;
/** Below this, exp is taken as 0: subnormal numbers are a hundred times slower. */
const LOWEST_EXPONENT = -708;

const EXP_SERIES = [1 / 2, 1 / 6, 1 / 24];
const LOG_SERIES = Array.from({ length: 10 }, (_, k) => 2 / (2 * k + 3));

const bitsOf = (value: number) => new BigUint64Array(Float64Array.of(value).buffer)[0];
const withBits = (bits: bigint) => new Float64Array(BigUint64Array.of(bits).buffer)[0];
/** The bits of √½, rounded down. */
const ROOT_HALF = 0x3fe6a09en << 32n;

const ROOT_BITS = 8;
const ROOTS = 2 ** ROOT_BITS;
/** The fraction of 2^(j / 256), less the bits that j itself leaves there when k is shifted up. */
const rootsOfTwo = lazy(() => {
  const patterns = BigUint64Array.from(
    { length: ROOTS },
    (_, j) => bitsOf(2 ** (j / ROOTS)) - bitsOf(1) - (BigInt(j) << BigInt(52 - ROOT_BITS)),
  );
  // Some read as NaN, whose bits `withBits` need not keep.
  return new Float64Array(patterns.buffer);
});

/** Writes the operations on pairs of float64. Every argument must be cheap to repeat. */
export class Arithmetic {
  readonly statements: Code[] = [];
  private scratchUsed = 0;
  private readonly scratch: number[] = [];
  /** A compiler repeats every load that it is given, and then has to spill what it loaded. */
  private readonly numbers = new Map<number, Code>();

  constructor(
    private readonly layout: Layout,
    /** With 1, the second lane is never read. */
    private lanes: number,
    private readonly exact: boolean,
    public nextLocal: number,
  ) {}

  number(value: number): Code {
    const address = this.layout.addressOf(value);
    if (!this.numbers.has(address))
      this.numbers.set(address, this.keep(pair.loadBoth(address, i32.of(0))));
    return this.numbers.get(address)!;
  }

  keep(value: Code, local = this.nextLocal++): Code {
    this.statements.push(set(local, value));
    return get(local);
  }

  apply(op: Operation, args: Code[]): Code {
    this.scratchUsed = 0;
    return this.keep(this.inline(op, args) ?? this.onHost(op, args));
  }

  /** For a loop that takes one row at a time: its idle lane does the second for nothing. */
  applyToBoth(op: Operation, first: Code, second: Code): Code[] {
    this.lanes = 2;
    const both = this.apply(op, [this.keep(pair.withSecond(first, pair.lane(second, 0)))]);
    this.lanes = 1;
    return [0, 1].map((lane) => this.keep(pair.both(pair.lane(both, lane))));
  }

  /** Keeps a value until the end of this operation. */
  private hold(value: Code): Code {
    return this.keep(value, (this.scratch[this.scratchUsed++] ??= this.nextLocal++));
  }

  private inline(op: Operation, [a, b, c]: Code[]): Code | undefined {
    const one = () => this.number(1);
    const isZero = (value: Code) => equal(value, this.number(0));
    // A mask that is all ones is itself a NaN.
    const eitherIsNaN = () => or(unequal(a, a), unequal(b, b));
    switch (op) {
      case 'add':
      case 'subtract':
      case 'divide':
      case 'min':
      case 'max':
        return pair[op](a, b);
      case 'negate':
      case 'abs':
      case 'sqrt':
      case 'floor':
        return pair[op](a);
      case 'multiply':
      case 'chain': {
        if (!this.exact) return multiply(a, b);
        const zeros = or(isZero(a), isZero(b));
        return andNot(multiply(a, b), op === 'chain' ? zeros : andNot(zeros, eitherIsNaN()));
      }
      case 'square':
        return multiply(a, a);
      case 'less':
      case 'equal':
        return or(and(pair[op](a, b), one()), eitherIsNaN());
      case 'sign': {
        const zero = this.number(0);
        return blend(one(), blend(this.number(-1), a, less(a, zero)), less(zero, a));
      }
      case 'select':
        return blend(b, or(c, unequal(a, this.number(0))), equal(a, one()));
      case 'detach':
        return a;
      case 'exp':
        return this.exp(a);
      case 'log':
        return this.unlessExtreme(a, this.log(a), op, a);
      case 'log1p': {
        const sum = this.hold(add(one(), a));
        const lost = divide(subtract(a, subtract(sum, one())), sum);
        return this.unlessExtreme(sum, add(this.log(sum), lost), op, a);
      }
      default:
        return undefined;
    }
  }

  private onHost(op: Operation, args: Code[]): Code {
    const index = this.layout.importOf(op, args.length);
    const inLane = (lane: number) => call(index, ...args.map((arg) => pair.lane(arg, lane)));
    const first = pair.both(inLane(0));
    return this.lanes === 1 ? first : pair.withSecond(first, inLane(1));
  }

  /** Leaves zero, subnormal, infinite and undefined arguments of a log to the host. */
  private unlessExtreme(size: Code, usual: Code, op: Operation, arg: Code): Code {
    const isUsual = and(less(this.number(2 ** -1022), size), less(size, this.number(Infinity)));
    return either(pair.any(pair.not(isUsual)), this.onHost(op, [arg]), usual);
  }

  /** Estrin's scheme, whose products do not wait for each other. */
  private polynomial(coefficients: number[], x: Code): Code {
    let terms = coefficients.map((value) => this.number(value));
    for (let power = x; ; power = this.hold(multiply(power, power))) {
      terms = terms.flatMap((term, k) =>
        k % 2 ? [] : [k + 1 < terms.length ? add(term, multiply(terms[k + 1], power)) : term],
      );
      if (terms.length === 1) return terms[0];
    }
  }

  /** 2^(k / 256) eʳ. The low bits of k pick a root of two, and the rest are its exponent. */
  private exp(a: Code): Code {
    const lowest = this.number(LOWEST_EXPONENT);
    const rounder = this.number(ROUNDER + 1023 * ROOTS);
    const x = this.hold(pair.atMost(pair.atLeast(a, lowest), this.number(1024 * Math.LN2)));
    const biased = this.hold(add(multiply(x, this.number(ROOTS * Math.LOG2E)), rounder));
    const k = this.hold(subtract(biased, rounder));
    const near = subtract(x, multiply(k, this.number(LN2_HIGH / ROOTS)));
    const r = this.hold(subtract(near, multiply(k, this.number(LN2_LOW / ROOTS))));
    const rest = add(r, multiply(multiply(r, r), this.polynomial(EXP_SERIES, r)));

    const at = (lane: number) => [
      i32.and(pair.lowWord(biased, lane), i32.of(ROOTS - 1)),
      i32.timesEight,
    ];
    const roots = pair.gather(this.layout.addressOf(rootsOfTwo()), at, this.lanes);
    const power = pair.addBits(roots, pair.shiftLeft(biased, i32.of(52 - ROOT_BITS)));
    return multiply(add(this.number(1), rest), andNot(power, less(a, lowest)));
  }

  /** k log 2 + log(1 + f), with 1 + f between √½ and √2, by the series of atanh. */
  private log(a: Code): Code {
    const bits = (pattern: bigint) => this.number(withBits(pattern));
    const moved = this.hold(pair.addBits(a, bits((0x3ffn << 52n) - ROOT_HALF)));
    const biased = or(pair.shiftRight(moved, i32.of(52)), this.number(2 ** 52));
    const k = this.hold(subtract(biased, this.number(2 ** 52 + 1023)));
    const mantissa = pair.addBits(and(moved, bits((1n << 52n) - 1n)), bits(ROOT_HALF));
    const f = this.hold(subtract(mantissa, this.number(1)));
    const s = this.hold(divide(f, add(f, this.number(2))));
    const z = this.hold(multiply(s, s));
    const bend = multiply(s, subtract(f, multiply(z, this.polynomial(LOG_SERIES, z))));
    const small = subtract(f, subtract(bend, multiply(k, this.number(LN2_LOW))));
    return add(multiply(k, this.number(LN2_HIGH)), small);
  }
}
