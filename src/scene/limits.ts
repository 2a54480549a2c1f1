/** Input beyond these is refused at once. */
export const LIMITS = {
  particles: 2_000_000,
  samples: 2_000_000,
  dimension: 256,
  /** Points × dimension: keeps every buffer within WebGPU's default 128 MiB binding. */
  coordinates: 16_000_000,
  steps: 100_000,
  flowSteps: 10_000,
  modes: 256,
  schedulePoints: 5_000,
  formulaDimension: 32,
  formulaLength: 10_000,
  formulaNesting: 64,
  formulaParameters: 32,
  sceneBytes: 1_000_000,
  linkLength: 100_000,
  sampleFileBytes: 256_000_000,
} as const;
