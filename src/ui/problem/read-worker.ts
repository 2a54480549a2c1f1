import { checkFileSize } from '../../io/file-size';
import { readSamples } from '../../io/read-samples';
import { AmbiguousSamplesError, type ReadOptions, type SampleFile } from '../../io/sample-types';
import { roleOfName } from '../../io/samples/column-roles';
import { InputError } from '../../scene/errors';
import { LIMITS } from '../../scene/limits';
import { serve, transferring } from '../worker/serve';
import { asRead, undecided, type Candidate } from './column-choices';

/** Plain data, because an error loses its own fields on the way out of a worker. */
export type Reading =
  | { outcome: 'read'; samples: SampleFile; candidates: Candidate[] }
  | { outcome: 'columns' | 'decimal'; message: string; candidates: Candidate[] }
  | { outcome: 'refused'; message: string };

async function read(file: File, options: ReadOptions): Promise<Reading> {
  try {
    checkFileSize(file.size, LIMITS.sampleFileBytes);
    const samples = readSamples(new Uint8Array(await file.arrayBuffer()), options);
    const { points, weightColumn } = samples;
    const isLogWeight =
      options.logWeightColumn !== undefined || roleOfName(weightColumn ?? '') === 'log-weight';
    const arrays = [points.positions, 'logWeights' in points ? points.logWeights : undefined];
    return transferring(
      { outcome: 'read', samples, candidates: asRead(samples, isLogWeight) },
      arrays,
    );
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
