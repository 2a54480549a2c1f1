import type { Maths } from '../maths';
import type { Value } from '../values';

export type Builtin = (m: Maths, ...args: Value[]) => Value;

/** Functions by name. Overloads differ in their number of arguments. */
export type FunctionTable = Record<string, Builtin | Builtin[]>;
