// In the page's build, the Stan target's kind and settings import this in place of the compiler.
// Whatever can bring a Stan scene to the page awaits `loadStan` first, and the workers follow.
import type * as Compiler from './compiler';

export class StanNotLoaded extends Error {
  override name = 'StanNotLoaded';
}

let compiler: typeof Compiler | undefined;

export const hasStan = () => compiler !== undefined;

export async function loadStan(): Promise<void> {
  compiler ??= await import('./compiler');
}

export function requireStan(): typeof Compiler {
  if (!compiler) throw new StanNotLoaded('The Stan compiler has not been loaded.');
  return compiler;
}

export const modelOf: typeof Compiler.modelOf = (...given) => requireStan().modelOf(...given);
export const stanSpec: typeof Compiler.stanSpec = (...given) => requireStan().stanSpec(...given);
export const stanTarget: typeof Compiler.stanTarget = (spec) => requireStan().stanTarget(spec);
