import { createBreather } from '../../sampler/breather';
import { COPY_DST, COPY_SRC, INDIRECT, STORAGE, UNIFORM } from './buffer-usage';
import type { Device } from './device';
import { encodeParams, type Program } from './program';
import { Readbacks, type Part, type Receiver } from './readbacks';
import { WORKGROUP } from './shader-source';

/** The largest struct or fixed array that a shader binds is smaller than this. */
const SMALLEST_BUFFER = 64;
/** Enough for every core of a software adapter to have work. */
const FEWEST_WORKGROUPS = 4;

/** A word on the device that holds the integer 0 or 1. */
export interface Flag {
  buffer: GPUBuffer;
  word: number;
}

export interface Dispatch {
  threads: number;
  /** Roughly the arithmetic operations of one thread, for sizing submits. */
  cost: number;
  /** Workgroups along y. */
  slices?: number;
  buffers: Record<string, GPUBuffer>;
  /** `first` and `end` are added, as the range of threads in each submit. */
  params?: Record<string, number>;
  /** The device skips the dispatch if this is 0 when its turn comes. */
  onlyIf?: Flag;
}

/** The buffers and commands of one piece of work, which are released together. */
export class Workspace {
  /** The `onlyIf` of every dispatch that gives none. */
  condition?: Flag;
  private readonly programs = new Set<Program>();
  private readonly buffers = new Set<GPUBuffer>();
  private readonly uniforms: GPUBuffer;
  private readonly workgroupCounts: GPUBuffer;
  private readonly readbacks: Readbacks;
  private readonly breathe: () => Promise<void>;
  private isDisposed = false;

  constructor(
    readonly device: Device,
    private readonly signal?: AbortSignal,
  ) {
    this.uniforms = this.allocate(SMALLEST_BUFFER, UNIFORM | COPY_DST);
    this.workgroupCounts = this.allocate(SMALLEST_BUFFER, INDIRECT | COPY_DST);
    this.readbacks = new Readbacks(device, signal);
    this.breathe = createBreather(signal);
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
    this.device.submit((encoder) => buffers.forEach((buffer) => encoder.clearBuffer(buffer)));
  }

  release(buffer: GPUBuffer): void {
    this.buffers.delete(buffer);
    buffer.destroy();
  }

  /** Queues a program over all its threads, in submits short enough to cancel between. */
  async run(
    program: Program,
    { threads, cost, slices = 1, buffers, params, onlyIf = this.condition }: Dispatch,
  ): Promise<void> {
    const { handle, pacer, profile } = this.device;
    const started = performance.now();
    this.programs.add(program);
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
      // Answers, and requests to stop, arrive only while the event loop has its turn.
      await this.breathe();
      this.readbacks.deliverAnswered();
      const affordable = pacer.budget(program) / (cost * slices * WORKGROUP);
      const workgroups = Math.ceil(Math.max(affordable, FEWEST_WORKGROUPS / slices));
      const end = Math.min(threads, first + workgroups * WORKGROUP);
      handle.queue.writeBuffer(this.uniforms, 0, encodeParams(program, { ...params, first, end }));
      this.dispatch(program, bindGroup, [Math.ceil((end - first) / WORKGROUP), slices], onlyIf);
      const isBatchFull = pacer.add(program, (end - first) * slices * cost);
      if (profile) await this.device.settle();
      else if (isBatchFull) await this.device.keepPace();
      first = end;
    }
    profile?.set(program.name, (profile.get(program.name) ?? 0) + performance.now() - started);
  }

  /** Hands the first words of several buffers to `receive`, during some later call to this workspace. */
  fetch(parts: Part[], receive: Receiver): Promise<void> {
    return this.readbacks.request(parts, receive);
  }

  /** Waits until everything fetched has been received. */
  async catchUp(): Promise<void> {
    this.device.endBatch();
    await this.readbacks.deliverAll();
    this.signal?.throwIfAborted();
  }

  /** The first words of several buffers, in one round trip. It waits for all queued work. */
  async read(...parts: Part[]): Promise<ArrayBuffer[]> {
    let copies: ArrayBuffer[] = [];
    await this.fetch(parts, (received) => (copies = received));
    await this.catchUp();
    return copies;
  }

  /** Returns the way to undo what the pacer learns of this workspace's programs from now on. */
  rememberPace(): () => void {
    return this.device.pacer.remember(this.programs);
  }

  dispose(): void {
    this.isDisposed = true;
    this.readbacks.dispose();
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

  private dispatch(
    { pipeline }: Program,
    bindGroup: GPUBindGroup,
    [x, y]: [number, number],
    onlyIf?: Flag,
  ): void {
    const { device, workgroupCounts } = this;
    if (onlyIf) device.handle.queue.writeBuffer(workgroupCounts, 0, Uint32Array.of(x, y));
    device.submit((encoder) => {
      // The flag becomes the number of workgroups along z.
      if (onlyIf) encoder.copyBufferToBuffer(onlyIf.buffer, 4 * onlyIf.word, workgroupCounts, 8, 4);
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, bindGroup);
      if (onlyIf) pass.dispatchWorkgroupsIndirect(workgroupCounts, 0);
      else pass.dispatchWorkgroups(x, y);
      pass.end();
    });
  }
}

export const toFloat64 = (bytes: ArrayBuffer) => new Float64Array(new Float32Array(bytes));

/** Shaders stand in for −∞ with this, and read anything near it the same way. */
export const LOG_ZERO = -1e30;
export const toGpuLog = (value: number) =>
  Number.isFinite(value) ? Math.max(value, LOG_ZERO) : LOG_ZERO;
export const fromGpuLog = (value: number) => (value > 0.1 * LOG_ZERO ? value : -Infinity);
