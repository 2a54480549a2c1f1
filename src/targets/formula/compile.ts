import type { SpecOf } from '../../scene/schema';
import { cpuEvaluators } from '../compiler/cpu';
import { straightForm } from '../compiler/form';
import { straightShader } from '../compiler/wgsl';
import type { Target } from '../target';
import { FormulaError } from './errors';
import { expand, usesDimension, type Expansion } from './expand';
import { parseFormula } from './parse';
import { PLANE_COORDINATES, type Expression } from './syntax';
import { toTex } from './tex';

export { FormulaError };

export interface FormulaFacts {
  dimension: number;
  /** True when the formula counts up to `d`, and so holds in other dimensions too. */
  anyDimension: boolean;
  /** In order of first use. */
  parameters: string[];
  tex: string;
}

const PLANE = PLANE_COORDINATES.length;

/** What a formula needs, or a `FormulaError`. `d` is used only if the formula counts up to it. */
export function inspectFormula(text: string, d: number = PLANE): FormulaFacts {
  const tree = parseFormula(text);
  const anyDimension = usesDimension(tree);
  const first = expand(text, tree, d);
  const fewest = anyDimension ? d : first.highest.index === 0 ? PLANE : 1;
  const dimension = Math.max(fewest, first.highest.index);
  const { parameters } = anyDimension && dimension > d ? expandIn(dimension, text, tree) : first;
  return { dimension, anyDimension, parameters, tex: toTex(tree) };
}

/** The target for a formula's text. Parameters keep the values given, and new ones are 1. */
export function formulaSpec(
  text: string,
  parameters: Record<string, number> = {},
  d?: number,
): SpecOf<'formula'> {
  const { dimension, parameters: names } = inspectFormula(text, d);
  const values = names.map((name) => [
    name,
    Object.hasOwn(parameters, name) ? parameters[name] : 1,
  ]);
  return { kind: 'formula', dimension, text, parameters: Object.fromEntries(values) };
}

/** Compiles a typed log density for both engines. Every parameter in it must have a value. */
export function formulaTarget({ text, dimension, parameters }: SpecOf<'formula'>): Target {
  const { graph, root } = expandIn(dimension, text, parseFormula(text), parameters);
  const { rest, constant } = graph.offsets.split(root);
  // A constant that is not finite stays in the value, and makes the density zero.
  const isFinite = Number.isFinite(constant.value);
  const value = graph.apply('add', rest, graph.derived('kept', [constant], isFinite ? 0 : NaN));
  const form = straightForm(graph, value, dimension);
  return {
    dimension,
    logOffset: isFinite ? constant.value + 0 : 0,
    wellBehaved: false,
    ...cpuEvaluators(form),
    shader: straightShader(form),
  };
}

function expandIn(
  dimension: number,
  text: string,
  tree: Expression,
  values?: Record<string, number>,
): Expansion {
  const expansion = expand(text, tree, dimension, values);
  const { index, place } = expansion.highest;
  if (index <= dimension) return expansion;
  const reason = `This is coordinate ${index}, but the target’s dimension is ${dimension}.`;
  throw new FormulaError(reason, text, place);
}
