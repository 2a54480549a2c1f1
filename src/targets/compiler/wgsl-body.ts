import { varies, type Node } from './graph';
import { INFINITE, type Operation } from './operations';
import { TRANSLATIONS, type Operand } from './wgsl-operations';

/** The constants of the same names in `shaders/targets/formula.wgsl`. */
const [FORMULA_INFINITY, FORMULA_UNDEFINED] = [1e30, 2e30];
/** Ordinary numbers share one bound, so that editing them seldom changes the shader's text. */
const ORDINARY = 1e4;

/** A value in the shader, with the name of the flag that is true where it is undefined. */
type Value = Operand & { flag?: string };

/** How a coordinate is read, a bound on its size, and whether it may be FORMULA_UNDEFINED. */
export interface Leaf {
  code: string;
  bound: number;
  mayBeUndefined: boolean;
}

/** The numbers that a shader reads from `target_data`. */
export class ShaderData {
  readonly numbers: number[] = [];
  private readonly places = new Map<object, number>();

  /** Where `values` start. They are stored once for each `owner`. */
  placeOf(owner: object, values: Iterable<number>): number {
    if (!this.places.has(owner)) {
      this.places.set(owner, this.numbers.length);
      for (const value of values) this.numbers.push(toData(value));
    }
    return this.places.get(owner)!;
  }
}

function toData(value: number): number {
  if (Number.isNaN(value)) return FORMULA_UNDEFINED;
  return Math.abs(value) < INFINITE ? value : Math.sign(value) * FORMULA_INFINITY;
}

/** Writes expressions as straight-line WGSL. */
export class ShaderBody {
  private readonly values = new Map<Node, Value>();

  constructor(
    private readonly data: ShaderData,
    private readonly coordinate: (index: number) => Leaf,
  ) {}

  valueOf(node: Node): Value {
    return this.values.get(node)!;
  }

  /** Lines for the nodes that are new. Slopes need no flags: they are defined where the value is. */
  declare(nodes: Node[], flagged: boolean): string[] {
    return nodes.flatMap((node) => (this.values.has(node) ? [] : this.linesOf(node, flagged)));
  }

  private leaf(node: Node): Leaf {
    if (varies(node)) return this.coordinate(node.value);
    const isFixed = node.dependence === 'fixed';
    return {
      code: `target_data[${this.data.placeOf(node, [node.value])}]`,
      bound: isFixed && Math.abs(node.value) <= ORDINARY ? ORDINARY : Infinity,
      mayBeUndefined: !isFixed || Number.isNaN(node.value),
    };
  }

  private linesOf(node: Node, flagged: boolean): string[] {
    const name = `v${this.values.size}`;
    const args = varies(node) ? node.args.map((arg) => this.valueOf(arg)) : [];
    const [a, b, c] = args;
    const leaf = a ? undefined : this.leaf(node);
    const step = a ? TRANSLATIONS[node.op as Operation]!(a, b, c) : undefined;
    const { code, bound = Infinity } = (step ?? leaf)!;
    const inherited =
      node.op === 'select' && a && (b.flag || c.flag)
        ? [a.flag, `select(${c.flag ?? false}, ${b.flag ?? false}, ${a.name} == 1.0)`]
        : args.map(({ flag }) => flag);
    const own = leaf?.mayBeUndefined ? `${name} >= FORMULA_UNDEFINED` : step?.undefinedIf;
    const causes = flagged ? [...new Set([...inherited, own && `(${own})`])].filter(Boolean) : [];
    const isInherited = causes.length <= 1 && !causes[0]?.includes('(');
    this.values.set(node, { name, bound, flag: isInherited ? causes[0] : `${name}_undefined` });
    const line = `let ${name} = ${code};`;
    return isInherited ? [line] : [line, `let ${name}_undefined = ${causes.join(' | ')};`];
  }
}
