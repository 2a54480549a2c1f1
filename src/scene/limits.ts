import { InputError } from './errors';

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

/** A scene that could not be read back is not written. Only a program's data make one so large. */
export function checkSceneFits({ length }: Uint8Array, holder: string): void {
  if (length <= LIMITS.sceneBytes) return;
  const [size, limit] = [length, LIMITS.sceneBytes].map((bytes) => bytes.toLocaleString('en'));
  throw new InputError(
    `The scene is too large for ${holder}: it has ${size} bytes, and the limit is ${limit}. Share the program and its data as files.`,
  );
}
