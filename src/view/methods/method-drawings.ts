import type { MethodName } from '../../scene/method-settings';
import { almcOde } from './almc-ode';
import { hmc } from './hmc';
import { mcOde } from './mc-ode';
import type { MethodDrawing } from './method-drawing';

export const METHOD_DRAWINGS: Record<MethodName, MethodDrawing> = {
  'almc-ode': almcOde,
  'mc-ode': mcOde,
  hmc,
};
