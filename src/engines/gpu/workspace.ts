import type { Device } from './device';
import { encodeParams, type Program } from './program';
import { WORKGROUP } from './shader-source';

/** GPUBufferUsage and GPUMapMode, spelt out because Node has no such globals. */
const [MAP_READ, COPY_SRC, COPY_DST, UNIFORM, STORAGE] = [0x1, 0x4, 0x8, 0x40, 0x80];
/** The largest struct or fixed array that a shader binds is smaller than this. */
const SMALLEST_BUFFER = 64;
/** Enough for every core of a software adapter to have work. */
const FEWEST_WORKGROUPS = 4;

export interface Dispatch {
  threads: number;
  /** Roughly the arithmetic operations of one thread, for sizing submits. */
  cost: number;
  /** Workgroups along y. */
  slices?: number;
  buffers: Record<string, GPUBuffer>;
  /** `first` and `end` are added, as the range of threads in each submit. */
  params?: Record<string, number>;
}

/** The buffers and commands of one piece of work, which are released together. */
export class Workspace {
  private readonly buffers = new Set<GPUBuffer>();
  private readonly uniforms: GPUBuffer;
  private staging?: GPUBuffer;
  private isDisposed = false;

  constructor(
    readonly device: Device,
    private readonly signal?: AbortSignal,
  ) {
    this.uniforms = this.allocate(SMALLEST_BUFFER, UNIFORM | COPY_DST);
  }

  /** Runs `build` with a new workspace, which is released if it throws. */
  static async build<T>(
    device: Device,
    signal: AbortSignal | undefined,
    build: (space: Workspace) => Promise<T>,
  ): Promise<T> {
    const space = new Workspace(device, signal);
    try {
      return await build(space);
    } catch (error) {
      space.dispose();
      throw error;
    }
  }

  /** A zeroed buffer of this many 4-byte words. */
  create(words: number): GPUBuffer {
    return this.allocate(4 * words, STORAGE | COPY_SRC | COPY_DST);
  }

  upload(values: ArrayLike<number>): GPUBuffer {
    const buffer = this.create(values.length);
    this.write(buffer, values);
    return buffer;
  }

  write(buffer: GPUBuffer, values: ArrayLike<number>): void {
    this.device.handle.queue.writeBuffer(buffer, 0, new Float32Array(values));
  }

  clear(...buffers: GPUBuffer[]): void {
    this.submit((encoder) => buffers.forEach((buffer) => encoder.clearBuffer(buffer)));
  }

  release(buffer: GPUBuffer): void {
    this.buffers.delete(buffer);
    buffer.destroy();
  }

  /** Queues a program over all its threads, in submits short enough to cancel between. */
  async run(
    program: Program,
    { threads, cost, slices = 1, buffers, params }: Dispatch,
  ): Promise<void> {
    const { handle, pacer, profile } = this.device;
    const started = performance.now();
    const bindGroup = handle.createBindGroup({
      layout: program.layout,
      entries: [
        { binding: 0, resource: { buffer: this.uniforms } },
        ...program.storage.map(({ binding, name }) => ({
          binding,
          resource: { buffer: buffers[name] },
        })),
      ],
    });
    for (let first = 0; first < threads;) {
      this.signal?.throwIfAborted();
      const affordable = pacer.budget(program) / (cost * slices * WORKGROUP);
      const workgroups = Math.ceil(Math.max(affordable, FEWEST_WORKGROUPS / slices));
      const end = Math.min(threads, first + workgroups * WORKGROUP);
      handle.queue.writeBuffer(this.uniforms, 0, encodeParams(program, { ...params, first, end }));
      this.submit((encoder) => {
        const pass = encoder.beginComputePass();
        pass.setPipeline(program.pipeline);
        pass.setBindGroup(0, bindGroup);
        pass.dispatchWorkgroups(Math.ceil((end - first) / WORKGROUP), slices);
        pass.end();
      });
      if (pacer.add(program, (end - first) * slices * cost) || profile) await this.device.settle();
      first = end;
    }
    profile?.set(program.name, (profile.get(program.name) ?? 0) + performance.now() - started);
  }

  /** The first words of several buffers, in one round trip. It waits for all queued work. */
  async read(...parts: [GPUBuffer, number][]): Promise<ArrayBuffer[]> {
    let size = 0;
    const offsets = parts.map(([, words]) => (size += 4 * words) - 4 * words);
    if (this.staging && this.staging.size < size) this.release(this.staging);
    if (!this.staging || this.staging.size < size)
      this.staging = this.allocate(size, MAP_READ | COPY_DST);
    const { staging } = this;
    this.submit((encoder) => {
      parts.forEach(([buffer, words], k) =>
        encoder.copyBufferToBuffer(buffer, 0, staging, offsets[k], 4 * words),
      );
    });
    const mappedSize = Math.max(size, 8);
    await this.device.settle(staging.mapAsync(MAP_READ, 0, mappedSize));
    const mapped = staging.getMappedRange(0, mappedSize);
    const copies = parts.map(([, words], k) => mapped.slice(offsets[k], offsets[k] + 4 * words));
    staging.unmap();
    this.signal?.throwIfAborted();
    return copies;
  }

  dispose(): void {
    this.isDisposed = true;
    for (const buffer of this.buffers) this.release(buffer);
  }

  private allocate(bytes: number, usage: number): GPUBuffer {
    // When one of several parts being built fails, the others may still be under way.
    if (this.isDisposed) throw new Error('The workspace has been released.');
    const buffer = this.device.handle.createBuffer({
      size: Math.max(SMALLEST_BUFFER, bytes),
      usage,
    });
    this.buffers.add(buffer);
    return buffer;
  }

  private submit(record: (encoder: GPUCommandEncoder) => void): void {
    const encoder = this.device.handle.createCommandEncoder();
    record(encoder);
    this.device.handle.queue.submit([encoder.finish()]);
  }
}

export const toFloat64 = (bytes: ArrayBuffer) => new Float64Array(new Float32Array(bytes));

/** Shaders stand in for −∞ with this, and read anything near it the same way. */
export const LOG_ZERO = -1e30;
export const toGpuLog = (value: number) =>
  Number.isFinite(value) ? Math.max(value, LOG_ZERO) : LOG_ZERO;
export const fromGpuLog = (value: number) => (value > 0.1 * LOG_ZERO ? value : -Infinity);
