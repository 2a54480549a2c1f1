import { fromGpuLog, toGpuLog, type Workspace } from './workspace';

/** The fields of `Particle` in `shaders/particle.wgsl`. */
const [LOG_TARGET, LOG_REFERENCE, LOG_WEIGHT] = [0, 1, 2];
export const PARTICLE_WORDS = 4;

export const createParticleBuffers = (space: Workspace, count: number, dimension: number) => ({
  coordinates: space.create(count * dimension),
  gradients: space.create(count * dimension),
  particles: space.create(count * PARTICLE_WORDS),
});

export type ParticleBuffers = ReturnType<typeof createParticleBuffers>;

export function encodeParticles(logWeights: Float64Array): Float32Array {
  const records = new Float32Array(logWeights.length * PARTICLE_WORDS);
  logWeights.forEach((value, i) => (records[i * PARTICLE_WORDS + LOG_WEIGHT] = toGpuLog(value)));
  return records;
}

export function parseParticles(bytes: ArrayBuffer) {
  const fields = new Float32Array(bytes);
  const each = (of: (at: number) => number) =>
    new Float64Array(fields.length / PARTICLE_WORDS).map((_, i) => of(i * PARTICLE_WORDS));
  return {
    logWeights: each((at) => fromGpuLog(fields[at + LOG_WEIGHT])),
    logRatios: each((at) => fromGpuLog(fields[at + LOG_TARGET]) - fields[at + LOG_REFERENCE]),
  };
}
