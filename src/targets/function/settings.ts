import * as z from 'zod/mini';
import { InputError } from '../../scene/errors';
import { targetSettings, whole } from '../../scene/fields';
import { LIMITS } from '../../scene/limits';

export type LogDensity = (x: Float64Array) => number;
/** Returns the slopes, or writes them into `out`. */
export type Gradient = (x: Float64Array, out: Float64Array) => ArrayLike<number> | void;

const callable = <T>() => z.custom<T>((value) => typeof value === 'function');
/** Null, or an infinity, leaves that side open. */
const end = z.custom<number | null>(
  (value) => value === null || (typeof value === 'number' && !Number.isNaN(value)),
);

const schema = z.strictObject({
  kind: z.literal('function'),
  dimension: whole(1, LIMITS.dimension),
  logDensity: callable<LogDensity>(),
  gradient: z.optional(callable<Gradient>()),
  names: z.optional(z.array(z.string().check(z.minLength(1)))),
  bounds: z.optional(z.array(z.nullable(z.tuple([end, end])))),
});

export type FunctionSpec = z.infer<typeof schema>;

export const functionSettings = targetSettings({
  schema,
  complete(given) {
    if (typeof given.logDensity === 'function') return { ...given, kind: 'function' };
    throw new InputError(
      'target.logDensity must be a JavaScript function. A scene file or a link cannot hold one: use a formula or a Stan program there.',
    );
  },
  hints: [],
  conflict({ dimension, names, bounds }) {
    for (const [name, list] of Object.entries({ names, bounds })) {
      if (list && list.length !== dimension)
        return `target.${name} has ${list.length} entries, but the dimension is ${dimension}.`;
    }
    if (names && new Set(names).size < dimension) return 'target.names must all differ.';
    const empty =
      bounds?.findIndex((pair) => (pair?.[0] ?? -Infinity) >= (pair?.[1] ?? Infinity)) ?? -1;
    return empty < 0
      ? undefined
      : `target.bounds.${empty} must have its lower end first, and below the upper.`;
  },
});
