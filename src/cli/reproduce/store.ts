import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import type { Scene } from '../../scene/schema';
import { writeFiles } from '../write-files';

/** Raised when the files' layout, a sampler or a metric changes, so that old runs are not reused. */
export const RECORD_VERSION = 1;

const figures = z.record(z.string(), z.number());

const recordSchema = z.object({
  seed: z.number(),
  engine: z.enum(['gpu', 'cpu']),
  device: z.string(),
  seconds: z.number(),
  values: figures,
  floors: figures,
  warnings: z.array(z.string()),
  /** Why a baseline gave no samples. */
  failure: z.optional(z.string()),
});

export type RunRecord = z.infer<typeof recordSchema>;

export const runsFolder = (out: string) => join(out, 'runs');

/** Any change to the scene changes the name. The engine is no part of it, so engines can share work. */
function fileName(scene: Scene): string {
  const hash = createHash('sha256').update(JSON.stringify([RECORD_VERSION, scene]));
  const { target, method, seed } = scene;
  return `${target.kind}-${target.dimension}d-${method}-${seed}-${hash.digest('hex').slice(0, 16)}.json`;
}

/** Null when the run is not there or its file is damaged: either way it has to be made again. */
export function loadRun(out: string, scene: Scene): RunRecord | null {
  try {
    const text = readFileSync(join(runsFolder(out), fileName(scene)), 'utf8');
    return recordSchema.parse(JSON.parse(text));
  } catch {
    return null;
  }
}

export function saveRun(out: string, scene: Scene, record: RunRecord): Promise<void> {
  const text = JSON.stringify({ version: RECORD_VERSION, ...record, scene }, null, 2);
  return writeFiles(runsFolder(out), { [fileName(scene)]: `${text}\n` });
}
