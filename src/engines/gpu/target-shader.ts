import { EngineError } from '../../sampler/run-types';
import type { Shader, Target } from '../../targets/target';

/** A target's shader, with a guess at its cost: a mixture's is in its data, a formula's in its code. */
export function shaderOf({ shader, whyNoShader }: Target): Required<Shader> {
  if (!shader) throw new EngineError('unavailable', `${whyNoShader} Use the CPU engine.`);
  return { ...shader, cost: shader.cost ?? 20 * shader.data.length + shader.code.length / 4 };
}
