import type { MethodName } from '../../scene/method-settings';
import { almcOde } from './almc-ode';
import { hmc } from './hmc';
import { mcOde } from './mc-ode';
import type { MethodDrawing } from './method-drawing';
import { ensemble } from './rivals/ensemble';
import { mala, rwm } from './rivals/metropolis';
import { nested } from './rivals/nested';
import { nuts } from './rivals/nuts';
import { smc } from './rivals/smc';
import { svgd } from './rivals/svgd';
import { tempering } from './rivals/tempering';

export const METHOD_DRAWINGS: Record<MethodName, MethodDrawing> = {
  'almc-ode': almcOde,
  'mc-ode': mcOde,
  hmc,
  rwm,
  mala,
  nuts,
  ensemble,
  svgd,
  tempering,
  smc,
  nested,
};
