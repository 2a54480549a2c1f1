import { about } from '../../io/about';
import { checkFileSize } from '../../io/file-size';
import { readSampleFiles } from '../../io/read-sample-files';
import { AmbiguousSamplesError, type SampleFile } from '../../io/sample-types';
import { roleOfName } from '../../io/samples/column-roles';
import { columnsToRead, completed } from '../../metrics/user-density';
import { InputError } from '../../scene/errors';
import { LIMITS } from '../../scene/limits';
import type { TargetSpec } from '../../scene/schema';
import { createTarget, describeTarget } from '../../targets/create-target';
import { serve, transferring } from '../worker/serve';
import { asRead, undecided, type Answers, type Candidate } from './column-choices';

/** Plain data, because an error loses its own fields on the way out of a worker. */
export type Reading =
  | { outcome: 'read'; samples: SampleFile; candidates: Candidate[] }
  | { outcome: 'columns' | 'decimal'; message: string; candidates: Candidate[] }
  | { outcome: 'refused'; message: string };

async function read(files: File[], answers: Answers, spec: TargetSpec): Promise<Reading> {
  const options = { ...answers, ...columnsToRead(describeTarget(spec), spec.dimension) };
  try {
    for (const { name, size } of files)
      about(name, () => checkFileSize(size, LIMITS.sampleFileBytes));
    const sources = files.map((file) => ({
      name: file.name,
      content: async () => new Uint8Array(await file.arrayBuffer()),
    }));
    const samples = await readSampleFiles(sources, options);
    if (describeTarget(spec).derived)
      samples.points = completed(createTarget(spec), samples.points);
    const { points, weightColumn } = samples;
    const isLogWeight =
      options.logWeightColumn !== undefined || roleOfName(weightColumn ?? '') === 'log-weight';
    const arrays = [points.positions, 'logWeights' in points ? points.logWeights : undefined];
    return transferring({ outcome: 'read', samples, candidates: asRead(samples, isLogWeight) }, [
      ...arrays,
      samples.chains ?? undefined,
    ]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { message } = error;
    if (!(error instanceof AmbiguousSamplesError)) return { outcome: 'refused', message };
    const candidates = undecided(error.candidates, options.dimension);
    return { outcome: error.needs, message, candidates };
  }
}

const api = { read };

export type ReadApi = typeof api;
serve(api);
