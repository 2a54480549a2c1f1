import { EngineError } from '../../sampler/run-types';

// Held in a variable so that bundlers leave this optional, Node-only package alone.
const DAWN_PACKAGE = 'webgpu';

let instance: Promise<GPU> | undefined;

/** WebGPU for Node, from the optional `webgpu` package. */
export function loadDawn(): Promise<GPU> {
  instance ??= import(/* @vite-ignore */ DAWN_PACKAGE).then(
    (dawn: { create(options: string[]): GPU }) => dawn.create([]),
    (error: Error) => {
      const reason = error.message.split('\n')[0];
      throw new EngineError(
        'unavailable',
        `WebGPU in Node needs the optional package "webgpu" (Dawn), which did not load: ${reason}`,
      );
    },
  );
  return instance;
}
