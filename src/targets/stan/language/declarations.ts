import { quote } from '../../../scene/errors';
import { outsideSubset } from '../errors';
import { ExpressionParser } from './expressions';
import {
  BOUND_NAMES,
  RANKS,
  TYPES,
  type Bounds,
  type Declaration,
  type Expression,
  type Signature,
} from './syntax';

const OTHER_TYPES = /^(tuple|complex(_\w+)?|(row|column)_stochastic_matrix|sum_to_zero_matrix)$/;

/** Reads types in both syntaxes: `real y[N]` and `array[N] real y`. */
export class DeclarationParser extends ExpressionParser {
  protected seesType(): boolean {
    const { text } = this.peek();
    return TYPES.has(text) || text === 'array' || OTHER_TYPES.test(text);
  }

  protected declarations(): Declaration[] {
    const leading = this.accept('array') ? this.sizes() : [];
    const typeToken = this.peek();
    const type = this.typeName();
    const bounds = this.accept('<') ? this.bounds() : {};
    const rank = RANKS[TYPES.get(type)!];
    const sizes = rank > 0 ? this.sizes() : [];
    const isSquare = rank === 2 && type !== 'matrix';
    if (isSquare && sizes.length === 1) sizes.push(sizes[0]);
    if (sizes.length !== rank)
      this.fail(
        `A ${type} takes ${rank === 1 || isSquare ? 'one size' : 'two sizes'}.`,
        this.from(typeToken),
      );
    if (type !== TYPES.get(type) && Object.keys(bounds).length > 0)
      this.fail(`A ${type} cannot have bounds.`, this.from(typeToken));
    return this.listUntil(';', () => {
      const { text: name, start, end } = this.name();
      const arraySizes = this.sees('[') ? [...this.sizes(), ...leading] : leading;
      const initial = this.accept('=') ? this.expression() : undefined;
      return { kind: 'declaration', name, type, arraySizes, sizes, bounds, initial, start, end };
    });
  }

  protected signature(): Signature {
    this.accept('data');
    const leading = this.accept('array') ? this.commas() : 0;
    const type = TYPES.get(this.typeName())!;
    return { type, arrayDepth: leading + (this.sees('[') ? this.commas() : 0) };
  }

  private typeName(): string {
    const token = this.peek();
    if (OTHER_TYPES.test(token.text))
      this.fail(outsideSubset(`The type ${quote(token.text)}`), token);
    return TYPES.has(token.text) ? this.take().text : this.failExpecting('a type, such as real');
  }

  private sizes(): Expression[] {
    this.expect('[');
    if (this.sees(']')) this.failExpecting('a size');
    return this.listUntil(']', () => this.expression());
  }

  /** The number of dimensions in `[,,]`. */
  private commas(): number {
    this.expect('[');
    let count = 1;
    while (this.accept(',')) count++;
    this.expect(']');
    return count;
  }

  private bounds(): Bounds<Expression> {
    const opener = this.peek(-1);
    const bounds: Bounds<Expression> = Object.fromEntries(
      this.listUntil('>', () => {
        if (!this.sees(...BOUND_NAMES)) this.failExpecting('lower, upper, offset or multiplier');
        const { text } = this.take();
        this.expect('=');
        return [text, this.bound()];
      }),
    );
    if ((bounds.lower ?? bounds.upper) && (bounds.offset ?? bounds.multiplier))
      this.fail('Bounds cannot be combined with an offset or a multiplier.', this.from(opener));
    return bounds;
  }
}
