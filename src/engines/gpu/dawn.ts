import { EngineError } from '../../sampler/run-types';

// Held in a variable so that bundlers leave this optional, Node-only package alone.
const DAWN_PACKAGE = 'webgpu';
const DAWN_SYSTEMS = 'Windows, macOS 15 or later, and Linux with glibc 2.34 and GLIBCXX 3.4.30';

let instance: Promise<GPU> | undefined;

/** WebGPU for Node, from the optional `webgpu` package. */
export function loadDawn(): Promise<GPU> {
  instance ??= import(/* @vite-ignore */ DAWN_PACKAGE)
    .then((dawn: { create(options: string[]): GPU }) => dawn.create([]))
    .catch((error: Error) => {
      const reason = error.message.split('\n')[0];
      throw new EngineError(
        'unavailable',
        `WebGPU in Node needs the optional package "webgpu" (Dawn), which runs on ${DAWN_SYSTEMS}. It did not load: ${reason}`,
      );
    });
  return instance;
}
