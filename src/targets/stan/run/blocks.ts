// What each of a program's blocks means, up to the model.
import type { Node } from '../../compiler/graph';
import { bindData, elementName } from '../data/bind-data';
import type { Data } from '../data/read-data';
import { counted, misuse, outsideSubset } from '../errors';
import { columnMajor } from '../indexing';
import { declarationsIn, type Bounds, type Declaration } from '../language/syntax';
import { STAN_LIMITS } from '../limits';
import { isTrue } from '../maths';
import { boundsAt, mappingFor } from '../parameters/bounds';
import { STRUCTURES } from '../parameters/structures';
import { arrayDepth, chunks, sizeOf, times, type Shape, type Value } from '../values';
import type { Runner } from './runner';

const boundsOf = (runner: Runner, { bounds }: Declaration): Bounds<Value> =>
  Object.fromEntries(Object.entries(bounds).map(([name, tree]) => [name, runner.evaluate(tree)]));

/** The number of vectors or matrices in an array of them, and the sizes of each. */
function partsOf(shape: Shape): [number, number[]] {
  const depth = arrayDepth(shape);
  return [sizeOf(shape.dims.slice(0, depth)), shape.dims.slice(depth)];
}

/** A broken bound is an error in the data, and zero density in a transformed parameter. */
function checkConstraints(runner: Runner, declaration: Declaration): void {
  const { maths: m } = runner;
  const { name, type } = declaration;
  const { value } = runner.scope.find(name);
  const demand = (condition: Node, failure: () => string) => {
    if (!isTrue(condition)) runner.increase(runner.require(condition, m.number(0), failure));
  };
  const structure = STRUCTURES[type];
  if (structure) {
    const [count, sizes] = partsOf(value);
    chunks(value.items, count).forEach((items, k) =>
      demand(
        structure.holds(m, items, sizes),
        () => `${elementName(name, count > 1 ? [k + 1] : [])} is not a valid ${type}.`,
      ),
    );
  }
  const bounds = boundsOf(runner, declaration);
  if (!bounds.lower && !bounds.upper) return;
  value.items.forEach((item, offset) => {
    const { lower, upper } = boundsAt(bounds, value, offset);
    const failure = (side: string, bound: Node) => () => {
      const { indices } = columnMajor(value.dims).find((place) => place.offset === offset)!;
      return `${elementName(name, indices)} is ${item.value}, but its ${side} bound is ${bound.value}.`;
    };
    if (lower) demand(m.compare('>=', item, lower), failure('lower', lower));
    if (upper) demand(m.compare('<=', item, upper), failure('upper', upper));
  });
}

export function runTransformed(runner: Runner, of: 'data' | 'parameters'): void {
  const block = runner.program.blocks[`transformed ${of}`];
  runner.runAll(block);
  for (const declaration of declarationsIn(block))
    runner.at(declaration, () => checkConstraints(runner, declaration));
  runner.scope.fixAll(`transformed ${of === 'data' ? 'data' : 'in an earlier block'}`);
}

export function runData(runner: Runner, data: Data): void {
  const declarations = declarationsIn(runner.program.blocks.data);
  for (const declaration of declarations) {
    const { name } = declaration;
    runner.at(declaration, () => {
      runner.declare(
        name,
        bindData(runner.maths, name, runner.shapeOf(declaration), data, declarations),
        'data',
      );
      checkConstraints(runner, declaration);
    });
  }
  runTransformed(runner, 'data');
}

/** Visits each parameter's declaration, which `make` gives a value. */
function eachParameter(
  runner: Runner,
  make: (declaration: Declaration, shape: Shape) => Node[],
): void {
  for (const declaration of declarationsIn(runner.program.blocks.parameters)) {
    runner.at(declaration, () => {
      const { name, type } = declaration;
      if (type === 'int') misuse('A parameter cannot be an int. Sum over its values in the model.');
      if (STRUCTURES[type] && !STRUCTURES[type].map) misuse(outsideSubset(`A ${type} parameter`));
      const shape = runner.shapeOf(declaration);
      runner.declare(name, { ...shape, items: make(declaration, shape) }, 'a parameter');
    });
  }
}

/** The offsets of a variable's elements in Stan's free order: arrays by row, matrices by column. */
function freeOrder(shape: Shape): number[] {
  const [count, sizes] = partsOf(shape);
  const places = columnMajor(sizes);
  return times(count, (k) => places.map(({ offset }) => k * places.length + offset)).flat();
}

/** Makes the parameters from free coordinates, adds their Jacobians, and gives the dimension. */
export function runParameters(runner: Runner): number {
  const { maths: m, priors } = runner;
  let dimension = 0;
  const next = () =>
    dimension < STAN_LIMITS.parameters
      ? m.coordinate(dimension++)
      : misuse(
          `With this, the program has more than ${counted(STAN_LIMITS.parameters)} parameters, which is the limit.`,
        );
  const adjust = (term: Node) => runner.increase(term);

  eachParameter(runner, (declaration, shape) => {
    const { name, type } = declaration;
    const map = STRUCTURES[type]?.map;
    if (map) {
      const [count, sizes] = partsOf(shape);
      const items = times(count, () => map.constrain(m, next, adjust, sizes)).flat();
      // A flat prior on two shares is a flat prior on one, between 0 and 1.
      const bounds =
        type === 'simplex' && sizes[0] === 2 ? { lower: m.number(0), upper: m.number(1) } : {};
      for (const item of items) priors.declare(item, { name, type, bounds });
      return items;
    }
    const bounds = boundsOf(runner, declaration);
    const items = new Array<Node>(sizeOf(shape.dims));
    for (const offset of freeOrder(shape)) {
      const own = boundsAt(bounds, shape, offset);
      const [mapping, numbers] = mappingFor(m, own);
      const args = [next(), ...numbers];
      items[offset] = mapping.constrain(m, args);
      adjust(mapping.logSlope(m, args));
      priors.declare(items[offset], { name, type, bounds: own });
    }
    return items;
  });
  return dimension;
}

/** The way back: the free coordinates, from parameters in the order of Stan's columns. */
export function runParametersBackwards(runner: Runner): { free: Node[]; columns: number } {
  const { maths: m } = runner;
  const free: Node[] = [];
  let columns = 0;
  eachParameter(runner, (declaration, shape) => {
    const items = new Array<Node>(sizeOf(shape.dims));
    for (const { offset } of columnMajor(shape.dims)) items[offset] = m.coordinate(columns++);
    const structure = STRUCTURES[declaration.type];
    if (structure) {
      const [count, sizes] = partsOf(shape);
      free.push(
        ...chunks(items, count).flatMap((part) => structure.map!.unconstrain(m, part, sizes)),
      );
      return items;
    }
    const bounds = boundsOf(runner, declaration);
    for (const offset of freeOrder(shape)) {
      const [mapping, numbers] = mappingFor(m, boundsAt(bounds, shape, offset));
      free.push(mapping.unconstrain(m, [items[offset], ...numbers]));
    }
    return items;
  });
  return { free, columns };
}
