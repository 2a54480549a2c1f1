import { closest, distance } from 'fastest-levenshtein';
import { quote } from '../../scene/errors';
import { LIMITS } from '../../scene/limits';
import { isFixedAt, schedule, varies, type Node } from '../compiler/graph';
import { Algebra } from './algebra';
import { FormulaError, type Span } from './errors';
import { FUNCTIONS } from './functions';
import {
  CONSTANTS,
  COORDINATE_LOOKALIKES,
  DIMENSION_NAME,
  isNamed,
  levelOf,
  partsOf,
  PLANE_COORDINATES,
  PRODUCT_LEVEL,
  SUM_LEVEL,
  type Expression,
  type ExpressionOf,
  type Operator,
} from './syntax';

/** Operations on the point once sums are written out. Larger shaders take too long to compile. */
export const MOST_OPERATIONS = 4000;
/** Stops a huge sum while it is being written out. */
const MOST_VISITS = 40_000;

export interface Expansion {
  graph: Algebra;
  root: Node;
  /** In order of first use. */
  parameters: string[];
  /** The highest coordinate used, counting from 1, and where. */
  highest: { index: number; place: Span };
}

/** `d` means the dimension only in a formula that counts with it. Elsewhere it is a parameter. */
export function usesDimension(tree: Expression): boolean {
  const counts = partsOf(tree).flatMap((part) =>
    part.kind === 'series' ? [part.from, part.to] : part.kind === 'coordinate' ? [part.index] : [],
  );
  return counts.flatMap(partsOf).some((part) => isNamed(part, DIMENSION_NAME));
}

/** Writes out sums and resolves names. Without `values`, every parameter is 1. */
export function expand(
  text: string,
  tree: Expression,
  dimension: number,
  values?: Record<string, number>,
): Expansion {
  const graph = new Algebra();
  const parameters = new Set<string>();
  const spellings = new Map<number, string>();
  const numbers = new Map(CONSTANTS);
  if (usesDimension(tree)) numbers.set(DIMENSION_NAME, dimension);
  let highest: Expansion['highest'] = { index: 0, place: tree };
  let visits = 0;

  function fail(reason: string, place: Span): never {
    throw new FormulaError(reason, text, place);
  }

  function failTooLarge(place: Span): never {
    const limit = MOST_OPERATIONS.toLocaleString('en');
    fail(`Written out, the formula is too large: the limit is ${limit} operations.`, place);
  }

  function build(part: Expression): Node {
    visits++;
    switch (part.kind) {
      case 'number':
        return graph.number(part.value);
      case 'name':
        return named(part);
      case 'coordinate':
        return coordinate(wholeNumber(part.index, 'An index'), 'indexed', part);
      case 'negation':
        return graph.apply('negate', build(part.operand));
      case 'chain':
        return combine(graph, part.operands.map(build), part.operators);
      case 'power':
        return graph.power(build(part.base), build(part.exponent));
      case 'call':
        return call(part);
      case 'series':
        return series(part);
    }
  }

  function named(part: ExpressionOf<'name'>): Node {
    const { name } = part;
    if (numbers.has(name)) return graph.number(numbers.get(name)!);
    if (PLANE_COORDINATES.includes(name))
      return coordinate(PLANE_COORDINATES.indexOf(name) + 1, 'plane', part);
    if (parameters.add(name).size > LIMITS.formulaParameters)
      fail(`A formula can have at most ${LIMITS.formulaParameters} parameters.`, part);
    if (values && !Object.hasOwn(values, name)) fail(noValue(name, Object.keys(values)), part);
    return graph.parameter(name, values ? values[name] : 1);
  }

  function coordinate(index: number, spelling: string, place: Span): Node {
    if (index < 1 || index > LIMITS.formulaDimension)
      fail(
        `Coordinates run from x1 to x${LIMITS.formulaDimension}, but this is x[${index}].${index === 0 ? ' Write x[1] for the first.' : ''}`,
        place,
      );
    if ((spellings.get(index) ?? spelling) !== spelling) {
      const letter = PLANE_COORDINATES[index - 1];
      fail(`${letter} and x${index} are the same coordinate. Use one spelling throughout.`, place);
    }
    spellings.set(index, spelling);
    if (index > highest.index) highest = { index, place };
    return graph.coordinate(index - 1);
  }

  function wholeNumber(part: Expression, what: string): number {
    const { dependence, value } = build(part);
    if (dependence !== 'fixed')
      fail(`${what} can use only numbers, d, and the index of a sum around it.`, part);
    if (!Number.isSafeInteger(value)) fail(`${what} must be a whole number, not ${value}.`, part);
    return value;
  }

  function call({ name, args }: ExpressionOf<'call'>): Node {
    const first = build(args[0]);
    // The branch not taken in if(i < d, x[i+1], 0) need not make sense.
    if (name === 'if' && first.dependence === 'fixed' && !Number.isNaN(first.value))
      return build(args[isFixedAt(first, 0) ? 2 : 1]);
    return FUNCTIONS[name].build(graph, first, ...args.slice(1).map(build));
  }

  function series(part: ExpressionOf<'series'>): Node {
    const [from, to] = [part.from, part.to].map((bound) => wholeNumber(bound, 'A range'));
    const shadowed = numbers.get(part.index);
    const terms: Node[] = [];
    for (let index = from; index <= to; index++) {
      if (visits > MOST_VISITS) failTooLarge(part);
      numbers.set(part.index, index);
      terms.push(build(part.body));
    }
    if (shadowed === undefined) numbers.delete(part.index);
    else numbers.set(part.index, shadowed);
    return graph.reduce(part.name === 'sum' ? 'add' : 'multiply', terms);
  }

  const root = build(tree);
  if (schedule([root]).filter(varies).length > MOST_OPERATIONS) failTooLarge(tree);
  return { graph, root, parameters: [...parameters], highest };
}

function combine(graph: Algebra, operands: Node[], operators: Operator[]): Node {
  const level = levelOf(operators[0]);
  if (level === SUM_LEVEL || level === PRODUCT_LEVEL) {
    const isInverse = (k: number) => operators[k - 1] === '-' || operators[k - 1] === '/';
    const [direct, inverse] = [false, true].map((wanted) =>
      graph.reduce(
        level === SUM_LEVEL ? 'add' : 'multiply',
        operands.filter((_, k) => isInverse(k) === wanted),
      ),
    );
    if (level === SUM_LEVEL) return graph.apply('subtract', direct, inverse);
    return graph.divide(direct, inverse);
  }
  if (operators[0] === 'and') return allOf(graph, operands);
  if (operators[0] === 'or') {
    const opposites = operands.map((operand) => graph.not(operand));
    return graph.not(allOf(graph, opposites));
  }
  const comparisons = operators.map((operator, k) => {
    const [a, b] = [operands[k], operands[k + 1]];
    const strict = /^[=!]/.test(operator)
      ? graph.apply('equal', a, b)
      : graph.apply('less', ...(operator === '<' || operator === '>=' ? [a, b] : [b, a]));
    return ['<', '>', '=='].includes(operator) ? strict : graph.not(strict);
  });
  return allOf(graph, comparisons);
}

/** Later conditions may be undefined where an earlier one is false. */
function allOf(graph: Algebra, conditions: Node[]): Node {
  const [first] = conditions;
  if (conditions.length === 1)
    return first.op === 'less' || first.op === 'equal' ? first : graph.choose(first, 1, 0);
  const half = conditions.length >> 1;
  const [earlier, later] = [conditions.slice(0, half), conditions.slice(half)];
  return graph.apply('select', allOf(graph, earlier), allOf(graph, later), 0);
}

function noValue(name: string, given: string[]): string {
  const opening = `${quote(name)} is not a coordinate or a function, and no parameter of that name has a value.`;
  if (COORDINATE_LOOKALIKES.includes(name))
    return `${opening} Coordinates are x and y, or x1, x2, x3, ….`;
  const known = [...given, ...PLANE_COORDINATES, ...CONSTANTS.keys(), ...Object.keys(FUNCTIONS)];
  const nearest = closest(name, known);
  const isNear = distance(name, nearest) <= Math.min(2, name.length / 2);
  return isNear ? `${opening} Did you mean ${quote(nearest)}?` : opening;
}
