import * as z from 'zod/mini';
import { LIMITS } from './limits';

// zod otherwise probes for `new Function`, which a strict content security policy reports.
z.config({ jitless: true });

export const real = (low: number, high: number) => z.number().check(z.gte(low), z.lte(high));
export const whole = (low: number, high: number) => real(low, high).check(z.multipleOf(1));
export const list = <T extends z.ZodMiniType>(item: T, fewest: number, most: number) =>
  z.array(item).check(z.minLength(fewest), z.maxLength(most));

/** Coordinates left out are zero. */
export const point = list(real(-1e5, 1e5), 0, LIMITS.dimension);
export const stepSize = real(1e-12, 1e6);

/** Any part of a scene. Lists are replaced whole. */
export type Patch<T> = T extends readonly unknown[]
  ? T
  : T extends object
    ? { [Key in keyof T]?: Patch<T[Key]> }
    : T;

type Groups = Record<string, z.ZodMiniType>;
type Values<Shape extends Groups> = { [Key in keyof Shape]: z.infer<Shape[Key]> };

/** A method's part of a scene: its groups of settings, by their keys in the scene. */
export function methodSettings<Shape extends Groups>(settings: {
  groups: Shape;
  defaults: Values<Shape>;
  /** Says why settings that are each valid cannot go together. */
  conflict?(values: Values<Shape>): string | undefined;
}) {
  return settings;
}

/** What a target may tell a sampler beyond its density and gradient. */
export type HintName = 'curvature' | 'gaussian-part';

/** A kind of target's part of a scene. */
export function targetSettings<Schema extends z.ZodMiniObject>(settings: {
  schema: Schema;
  /** Fills in what a scene's `target` may leave out. It has not been checked yet. */
  complete?(given: Record<string, unknown>): Record<string, unknown>;
  /** The hints that every target of this kind gives. */
  hints: HintName[];
  conflict?(spec: z.infer<Schema>): string | undefined;
}) {
  return settings;
}
