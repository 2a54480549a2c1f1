import { createBreather } from '../../sampler/breather';
import { COPY_DST, COPY_SRC, STORAGE } from './buffer-usage';
import type { Flag } from './commands';
import type { Device } from './device';
import { encodeParams, type Program } from './program';
import { Readbacks, type Part, type Receiver } from './readbacks';
import { WORKGROUP } from './shader-source';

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
  /** The device skips the dispatch if this is 0 when its turn comes. */
  onlyIf?: Flag;
}

/** The buffers and commands of one piece of work, which are released together. */
export class Workspace {
  /** The `onlyIf` of every dispatch that gives none. */
  condition?: Flag;
  private readonly programs = new Set<Program>();
  private readonly buffers = new Set<GPUBuffer>();
  private readonly readbacks: Readbacks;
  private readonly breathe: () => Promise<void>;
  private isDisposed = false;

  constructor(
    readonly device: Device,
    private readonly signal?: AbortSignal,
  ) {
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
    // When one of several parts being built fails, the others may still be under way.
    if (this.isDisposed) throw new Error('The workspace has been released.');
    const buffer = this.device.handle.createBuffer({
      size: Math.max(SMALLEST_BUFFER, 4 * words),
      usage: STORAGE | COPY_SRC | COPY_DST,
    });
    this.buffers.add(buffer);
    return buffer;
  }

  upload(values: ArrayLike<number>): GPUBuffer {
    const buffer = this.create(values.length);
    this.write(buffer, values);
    return buffer;
  }

  write(buffer: GPUBuffer, values: ArrayLike<number>): void {
    this.device.commands.write(buffer, 0, new Float32Array(values));
  }

  clear(...buffers: GPUBuffer[]): void {
    for (const buffer of buffers) this.device.commands.open().clearBuffer(buffer);
  }

  release(buffer: GPUBuffer): void {
    // A submit is refused if it names a buffer that has been destroyed.
    this.device.commands.flush();
    this.buffers.delete(buffer);
    buffer.destroy();
  }

  /** Queues a program over all its threads, in submits short enough to cancel between. */
  async run(
    program: Program,
    { threads, cost, slices = 1, buffers, params, onlyIf = this.condition }: Dispatch,
  ): Promise<void> {
    const { commands, pacer, profile } = this.device;
    const started = performance.now();
    this.programs.add(program);
    for (let first = 0; first < threads;) {
      // Answers, and requests to stop, arrive only while the event loop has its turn.
      await this.breathe();
      this.readbacks.deliverAnswered();
      const affordable = pacer.budget(program) / (cost * slices * WORKGROUP);
      const workgroups = Math.ceil(Math.max(affordable, FEWEST_WORKGROUPS / slices));
      const end = Math.min(threads, first + workgroups * WORKGROUP);
      const work = (end - first) * slices * cost;
      commands.dispatch(program, {
        params: encodeParams(program, { ...params, first, end }),
        buffers,
        workgroups: [Math.ceil((end - first) / WORKGROUP), slices],
        load: work / pacer.budget(program),
        onlyIf,
      });
      const isBatchFull = pacer.add(program, work);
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
}

export const toFloat64 = (bytes: ArrayBuffer) => new Float64Array(new Float32Array(bytes));

/** Shaders stand in for −∞ with this, and read anything near it the same way. */
export const LOG_ZERO = -1e30;
export const toGpuLog = (value: number) =>
  Number.isFinite(value) ? Math.max(value, LOG_ZERO) : LOG_ZERO;
export const fromGpuLog = (value: number) => (value > 0.1 * LOG_ZERO ? value : -Infinity);
