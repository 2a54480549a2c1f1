import { lazy } from '../../numerics/lazy';
import { InputError } from '../../scene/errors';
import { cpuEvaluators, cpuMap } from '../compiler/cpu';
import { costOf } from '../compiler/form';
import { loopShader, shaderObstacle } from '../compiler/wgsl';
import type { Target } from '../target';
import { modelOf } from './model';

export { DataError } from './data/read-data';
export { StanError } from './errors';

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

export function stanTarget({ program, data, dimension }: StanSpec): Target {
  const model = modelOf(program, data);
  if (model.dimension !== dimension) {
    throw new InputError(
      `target.dimension is ${dimension}, but the program has ${model.dimension} unconstrained parameters. Leave it out.`,
    );
  }
  const { density, logOffset, columns, notices } = model.compiled();
  const obstacle = shaderObstacle(density);
  const unconstrain = lazy(() => cpuMap(model.inverse()));
  return {
    dimension,
    logOffset,
    wellBehaved: false,
    ...cpuEvaluators(density),
    ...(obstacle
      ? { whyNoShader: `The program does not fit the GPU: ${obstacle}.` }
      : { shader: { ...loopShader(density), cost: costOf(density) } }),
    names: model.names,
    ...{ derived: model.derived },
    transform: {
      dimension: model.names.length,
      constrain: cpuMap(columns),
      unconstrain: (constrained, out) => unconstrain()(constrained, out),
    },
    notices,
  } as Partial<Target> as Target;
}
