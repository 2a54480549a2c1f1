import { elementwise } from '../values';
import { CONTAINERS } from './containers';
import { SCALAR_NAMES, scalarFunction } from './definitions';
import type { Builtin } from './function-table';
import { MATRICES } from './matrices';
import { REDUCTIONS } from './reductions';
import { INTEGER_FUNCTIONS, KEEPS_INTEGERS } from './scalar-functions';

const TABLE = new Map(Object.entries({ ...REDUCTIONS, ...CONTAINERS, ...MATRICES }));

export const FUNCTION_NAMES = [...new Set([...SCALAR_NAMES, ...TABLE.keys()])];

/** The built-in function with this name and number of arguments. Scalar ones act on each element. */
export function builtin(name: string, arity: number): Builtin | undefined {
  const scalar = scalarFunction(name, arity);
  if (!scalar) return [TABLE.get(name) ?? []].flat().find(({ length }) => length === arity + 1);
  return (m, ...args) => {
    if (arity === 0) return { type: 'real', dims: [], items: [scalar(m, [])] };
    const value = elementwise(args, (items) => scalar(m, items), KEEPS_INTEGERS.includes(name));
    return INTEGER_FUNCTIONS.includes(name) && value.type === 'real'
      ? { ...value, type: 'int' }
      : value;
  };
}
