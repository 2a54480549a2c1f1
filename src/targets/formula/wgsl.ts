import guards from '../../../shaders/targets/formula.wgsl?raw';
import type { Target } from '../target';
import { schedule, varies, type Node } from './graph';
import { INFINITE, type Operation } from './operations';
import { TRANSLATIONS, type Operand } from './wgsl-operations';

/** The constants of the same names in `shaders/targets/formula.wgsl`. */
const [FORMULA_INFINITY, FORMULA_UNDEFINED, FORMULA_FARTHEST] = [1e30, 2e30, 1e9];
/** Ordinary numbers share one bound, so that editing them seldom changes the shader's text. */
const ORDINARY = 1e4;

/** A value in the shader, with the name of the flag that is true where it is undefined. */
type Value = Operand & { flag?: string };

function toData(value: number): number {
  if (Number.isNaN(value)) return FORMULA_UNDEFINED;
  return Math.abs(value) < INFINITE ? value : Math.sign(value) * FORMULA_INFINITY;
}

/** Straight-line WGSL for a value and its gradient. Every number in it is read from the data. */
export function shaderOf(value: Node, gradient: Node[]): Target['shader'] {
  const nodes = schedule([value, ...gradient]);
  const constants = nodes.filter((node) => !varies(node));
  const slots = new Map(constants.map((node, slot) => [node, slot]));
  const valueNodes = schedule([value]);
  const values = new Map<Node, Value>();

  function leaf(node: Node): { code: string; bound: number } {
    if (varies(node))
      return { code: `formula_coordinate((*x)[${node.value}])`, bound: FORMULA_FARTHEST };
    const isOrdinary = node.dependence === 'fixed' && Math.abs(node.value) <= ORDINARY;
    return { code: `target_data[${slots.get(node)}]`, bound: isOrdinary ? ORDINARY : Infinity };
  }

  /** The gradient's own steps need no flags: they are defined wherever the value is. */
  function declare(node: Node, flagged: boolean): string[] {
    const name = `v${values.size}`;
    const args = varies(node) ? node.args.map((arg) => values.get(arg)!) : [];
    const [a, b, c] = args;
    const step = a ? TRANSLATIONS[node.op as Operation](a, b, c) : undefined;
    const { code, bound = Infinity } = step ?? leaf(node);
    const inherited =
      node.op === 'select' && a && (b.flag || c.flag)
        ? [a.flag, `select(${c.flag ?? false}, ${b.flag ?? false}, ${a.name} == 1.0)`]
        : args.map(({ flag }) => flag);
    const mayBeUndefined = !varies(node) && (node.dependence !== 'fixed' || isNaN(node.value));
    const own = mayBeUndefined ? `${name} >= FORMULA_UNDEFINED` : step?.undefinedIf;
    const causes = flagged ? [...new Set([...inherited, own && `(${own})`])].filter(Boolean) : [];
    const isInherited = causes.length <= 1 && !causes[0]?.includes('(');
    values.set(node, { name, bound, flag: isInherited ? causes[0] : `${name}_undefined` });
    const line = `let ${name} = ${code};`;
    return isInherited ? [line] : [line, `let ${name}_undefined = ${causes.join(' | ')};`];
  }

  const forward = valueNodes.flatMap((node) => declare(node, true));
  const backward = nodes.filter((node) => !values.has(node)).flatMap((n) => declare(n, false));
  const { name, flag = 'false' } = values.get(value)!;
  const opening = [...forward, `let is_zero = ${flag} | formula_is_infinite(${name});`];
  const slopes = gradient.map(
    (node, k) => `(*gradient)[${k}] = formula_slope(${values.get(node)!.name}, is_zero);`,
  );
  const body = (lines: string[]) =>
    [...lines, `return select(${name}, LOG_ZERO, is_zero);`].map((line) => `  ${line}`).join('\n');

  const code = `${guards}
fn log_density(x: ptr<function, Point>) -> f32 {
${body(opening)}
}

fn log_density_and_gradient(x: ptr<function, Point>, gradient: ptr<function, Point>) -> f32 {
${body([...opening, ...backward, ...slopes])}
}
`;
  return { code, data: Float32Array.from(constants, (node) => toData(node.value)) };
}
