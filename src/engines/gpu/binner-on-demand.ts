import type { Binning } from '../../sampler/bins';
import type { Binned, createBinner } from './binner';
import type { Workspace } from './workspace';

/** Most runs never bin, so the code is loaded and compiled when a frame first asks. */
export function binnerOnDemand(space: Workspace, binned: Binned) {
  let binner: Awaited<ReturnType<typeof createBinner>> | undefined;
  return async (binning?: Binning) => {
    if (!binning) return undefined;
    binner ??= await (await import('./binner')).createBinner(space, binned, binning);
    return { parts: await binner.bin(binning.scale), parse: binner.parse };
  };
}
