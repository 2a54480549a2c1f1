import type { Program } from './program';
import { chunking } from './shader-source';
import type { Dispatch, Workspace } from './workspace';

/** With few queries, the sources are sliced so that about this many sums are in flight. */
export const SUMS_IN_FLIGHT = 131_072;
const MOST_MOMENT_WORDS = 2 ** 23;

/** The buffers of `shaders/running-sums.wgsl`. */
export class RunningSums {
  readonly buffers: { sums: GPUBuffer; moments: GPUBuffer };
  readonly params: { rows: number; slices: number };

  /**
   * The slices depend on the sizes alone, never on timing or tile shape, so every sum is always
   * added up in the same order. `block` is how many sources a thread takes at a time.
   */
  constructor(
    private readonly space: Workspace,
    size: { rows: number; sources: number; dimension: number; hasMoments: boolean },
    readonly block: number,
  ) {
    const { rows, sources, dimension, hasMoments } = size;
    const { CHUNKS, LANES } = chunking(dimension);
    const momentWords = hasMoments ? rows * CHUNKS * LANES : 0;
    const blocks = Math.ceil(sources / block);
    const most = Math.min(blocks, SUMS_IN_FLIGHT / rows, MOST_MOMENT_WORDS / momentWords);
    const slices = Math.max(1, Math.floor(most));
    this.params = { rows, slices };
    this.buffers = {
      sums: space.create(2 * rows * slices),
      moments: space.create(momentWords * slices),
    };
  }

  clear(): void {
    this.space.clear(this.buffers.sums, this.buffers.moments);
  }

  /** The natural log of each query's sum, for checking a kernel apart from the pass that uses it. */
  async readLogSums(): Promise<Float64Array> {
    const { rows, slices } = this.params;
    const words = new Float32Array(
      (await this.space.read([this.buffers.sums, 2 * rows * slices]))[0],
    );
    return new Float64Array(rows).map((_, row) => {
      let [top, total] = [-Infinity, 0];
      for (let at = 2 * row; at < words.length; at += 2 * rows)
        if (words[at + 1] > 0) top = Math.max(top, words[at]);
      for (let at = 2 * row; at < words.length; at += 2 * rows)
        if (words[at + 1] > 0) total += words[at + 1] * 2 ** (words[at] - top);
      return top * Math.LN2 + Math.log(total);
    });
  }

  /** Runs a program that adds a block of sources to each slice, until all have been added. */
  async addBlocks(program: Program, sources: number, dispatch: Dispatch): Promise<void> {
    const blocks = Math.ceil(sources / this.block);
    for (let first = 0; first < blocks; first += this.params.slices) {
      await this.space.run(program, {
        ...dispatch,
        cost: dispatch.cost * Math.min(this.block, sources),
        slices: Math.min(this.params.slices, blocks - first),
        buffers: { ...this.buffers, ...dispatch.buffers },
        params: { ...this.params, ...dispatch.params, sources, first_block: first },
      });
    }
  }
}
