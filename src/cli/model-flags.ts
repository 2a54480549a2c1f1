import type { Command } from 'commander';
import { decodeText } from '../io/decode-text';
import { InputError } from '../scene/errors';
import { parseScene } from '../scene/parse';
import type { Scene } from '../scene/schema';
import { DataError, stanSpec } from '../targets/stan/compile';
import { STAN_LIMITS } from '../targets/stan/limits';
import { modelOf } from '../targets/stan/model';
import { about } from '../io/about';
import { readFile } from './read-file';

export interface ModelFlags {
  model?: string;
  data?: string;
}

export function addModelFlags(command: Command): Command {
  return command
    .option('--model <file>', 'a Stan program')
    .option('--data <file>', 'the data for --model: Stan’s JSON, or a CSV of its variables');
}

async function textOf(path: string, limit: number): Promise<string> {
  const bytes = await readFile(path, limit);
  return about(path, () => decodeText(bytes));
}

/** The scene of a Stan program and its data, if the flags name one. Any fault in them shows here. */
export async function modelScene({ model, data }: ModelFlags): Promise<Scene | undefined> {
  if (model === undefined) {
    if (data !== undefined) throw new InputError('--data goes with a program: add --model FILE.');
    return undefined;
  }
  const program = await textOf(model, 4 * STAN_LIMITS.programLength);
  const dataText = data === undefined ? '' : await textOf(data, STAN_LIMITS.dataLength);
  try {
    modelOf(program, dataText).compiled();
  } catch (error) {
    if (error instanceof InputError) {
      const lacksData = data === undefined && error.message.includes('needs data');
      const hint = lacksData ? '\nName its file with --data.' : '';
      error.message = `${error instanceof DataError ? data : model}: ${error.message}${hint}`;
    }
    throw error;
  }
  return parseScene({ target: stanSpec(program, dataText) });
}
