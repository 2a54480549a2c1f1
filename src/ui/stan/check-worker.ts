import { InputError } from '../../scene/errors';
import type { Span } from '../../targets/compiler/errors';
import {
  DataError,
  StanError,
  stanSpec,
  stanTarget,
  type StanSpec,
} from '../../targets/stan/compile';
import { serve } from '../worker/serve';

export interface Texts {
  program: string;
  data: string;
}

export interface Fault extends Span {
  within: keyof Texts;
  message: string;
}

export type Check = { spec: StanSpec; notices: string[]; fault?: undefined } | { fault: Fault };

function faultOf(error: InputError, { data }: Texts): Fault {
  if (error instanceof StanError)
    return { within: 'program', message: error.reason, start: error.start, end: error.end };
  const line = (error instanceof DataError && error.line) || 1;
  const lines = data.split('\n', line);
  const end = lines.join('\n').length;
  return {
    within: 'data',
    message: error.message,
    start: end - lines[lines.length - 1].length,
    end,
  };
}

/** Compiling runs the program over its data, which can take seconds. */
function check(texts: Texts): Check {
  try {
    const spec = stanSpec(texts.program, texts.data);
    return { spec, notices: stanTarget(spec).notices ?? [] };
  } catch (error) {
    if (error instanceof InputError) return { fault: faultOf(error, texts) };
    throw error;
  }
}

const api = { check };

export type CheckApi = typeof api;
serve(api);
