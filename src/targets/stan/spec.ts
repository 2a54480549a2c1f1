// Scenes import this, and are read by tools that cannot load a shader's file.
import { modelOf } from './model';

export interface StanSpec {
  kind: 'stan';
  /** The number of unconstrained parameters. */
  dimension: number;
  program: string;
  /** Stan's JSON, or a table with a header. */
  data: string;
}

/** JSON has no typed arrays, and Stan's spells numbers that are not finite as text. */
const asStanJson = (_key: string, value: unknown) =>
  ArrayBuffer.isView(value)
    ? Array.from(value as Float64Array)
    : typeof value === 'number' && !Number.isFinite(value)
      ? String(value)
      : value;

/** The target for a Stan program. The data are an object, or the text of a JSON or CSV file. */
export function stanSpec(program: string, data: string | object = ''): StanSpec {
  const text = typeof data === 'string' ? data : JSON.stringify(data, asStanJson);
  return { kind: 'stan', dimension: modelOf(program, text).dimension, program, data: text };
}
