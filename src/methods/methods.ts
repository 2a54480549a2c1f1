import type { Phase } from '../sampler/run-types';
import type { MethodName } from '../scene/method-settings';
import type { Scene } from '../scene/schema';
import { almcOde } from './almc-ode/method';
import { ensemble } from './ensemble/method';
import { hmc } from './hmc/method';
import { mala } from './mala/method';
import { mcOde } from './mc-ode/method';
import type { Method } from './method';
import { nested } from './nested/method';
import { nuts } from './nuts/method';
import { rwm } from './rwm/method';
import { smc } from './smc/method';
import { svgd } from './svgd/method';
import { tempering } from './tempering/method';

export const METHODS: Record<MethodName, Method> = {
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

/** The share of a whole run that is done at a frame. */
export function shareDone(frame: { phase: Phase; progress: number }, scene: Scene): number {
  const phases = METHODS[scene.method].phases(scene);
  const at = phases.findIndex(({ phase }) => phase === frame.phase);
  const before = phases.slice(0, at).reduce((sum, { share }) => sum + share, 0);
  return at < 0 ? frame.progress : before + phases[at].share * frame.progress;
}
