import { lazy } from '../../numerics/lazy';
import { InputError } from '../../scene/errors';
import { cpuEvaluators, cpuMap } from '../compiler/cpu';
import { costOf } from '../compiler/form';
import { loopShader, shaderObstacle } from '../compiler/wgsl';
import type { Target } from '../target';
import { modelOf } from './model';
import type { StanSpec } from './spec';

export { DataError } from './data/read-data';
export { StanError } from './errors';
export { stanSpec, type StanSpec } from './spec';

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
    derived: model.derived,
    transform: {
      dimension: model.names.length,
      constrain: cpuMap(columns),
      unconstrain: (constrained, out) => unconstrain()(constrained, out),
    },
    notices,
  };
}
