import { EngineError } from '../../sampler/run-types';
import { describeAdapter, findAdapter } from './adapter';
import { Commands } from './commands';
import { closeErrorScopes, openErrorScopes } from './error-scopes';
import { Pacer } from './pacer';
import { compileProgram, type Program } from './program';
import { shaderSource, type Constants } from './shader-source';
import { Stopwatch } from './stopwatch';

/** Edited formulas each compile anew, so the oldest programs are let go. */
const PROGRAMS_KEPT = 64;

/** A WebGPU device with default limits, its compiled programs, and the first way it failed. */
export class Device {
  /** If set, each dispatch is awaited and its milliseconds added here, by program name. */
  profile?: Map<string, number>;
  readonly commands: Commands;
  private readonly programs = new Map<string, Promise<Program>>();
  private failure?: EngineError;
  private lastBatch = Promise.resolve();
  private readonly waiting = new Stopwatch();
  private waitedByLastBatch = 0;

  private constructor(
    readonly handle: GPUDevice,
    readonly description: string,
    readonly software: boolean,
    readonly pacer: Pacer,
    // Dawn frees a device's instance once nothing refers to it.
    readonly gpu: GPU,
  ) {
    void handle.lost.then(({ message }) =>
      this.fail('device-lost', `The GPU device was lost. ${message}`.trim()),
    );
    openErrorScopes(handle);
    this.commands = new Commands(handle);
  }

  static async open(gpu: GPU | undefined): Promise<Device> {
    const unavailable = (message: string) => new EngineError('unavailable', message);
    if (!gpu) {
      throw unavailable(
        globalThis.isSecureContext === false
          ? 'WebGPU needs https or localhost.'
          : 'This browser has no WebGPU.',
      );
    }
    const adapter = await findAdapter(gpu);
    if (!adapter) throw unavailable('WebGPU found no graphics adapter.');
    try {
      const { name, software } = await describeAdapter(adapter);
      const handle = await adapter.requestDevice();
      return new Device(handle, name, software, new Pacer(await latencyOf(handle)), gpu);
    } catch (error) {
      throw unavailable(`The graphics adapter refused a device: ${(error as Error).message}`);
    }
  }

  compile(
    name: string,
    files: string[],
    constants: Constants,
    entryPoint = 'main',
  ): Promise<Program> {
    const key = JSON.stringify([entryPoint, constants, files]);
    const program =
      this.programs.get(key) ??
      compileProgram(this.handle, name, shaderSource(files, constants), entryPoint).catch(
        (error: unknown) => {
          this.programs.delete(key);
          throw this.failure ?? error;
        },
      );
    this.programs.delete(key);
    this.programs.set(key, program);
    if (this.programs.size > PROGRAMS_KEPT) this.programs.delete([...this.programs.keys()][0]);
    return program;
  }

  /**
   * Resolves once the work queued so far and any `mapping` are done, and their failures noted.
   * A mapping alone waits only for work on its own buffer, which may be none.
   */
  async answer(mapping?: Promise<unknown>): Promise<void> {
    this.commands.flush();
    const work = Promise.allSettled([this.handle.queue.onSubmittedWorkDone(), mapping]);
    const scopes = closeErrorScopes(this.handle);
    openErrorScopes(this.handle);
    const [done, { isOutOfMemory, refusal }] = await Promise.all([work, scopes]);
    if (isOutOfMemory) {
      this.fail(
        'out-of-memory',
        'The GPU ran out of memory. Use fewer particles, or the CPU engine.',
      );
    }
    if (refusal) this.fail('pipeline', `The GPU refused a command: ${refusal.message}`);
    if (done.some(({ status }) => status === 'rejected'))
      this.fail('device-lost', 'The GPU device was lost.');
  }

  /** Waits for an answer, and throws an `EngineError` if anything is known to have failed. */
  async waitFor(answer: Promise<void>): Promise<void> {
    await this.waiting.time(answer);
    if (this.failure) throw this.failure;
  }

  /** Ends the pacer's batch, and waits for the one before it, so that the GPU is never left idle. */
  keepPace(): Promise<void> {
    const earlier = this.lastBatch;
    this.endBatch();
    return this.waitFor(earlier);
  }

  /** Waits for all queued work. */
  settle(): Promise<void> {
    this.endBatch();
    return this.waitFor(this.lastBatch);
  }

  endBatch(): void {
    const batch = this.pacer.closeBatch();
    const waitedAtEnd = this.waiting.elapsed();
    this.lastBatch = this.answer().then(() => {
      const before = Math.max(waitedAtEnd, this.waitedByLastBatch);
      this.waitedByLastBatch = this.waiting.elapsed();
      this.pacer.finished(batch, this.waitedByLastBatch - before);
    });
  }

  /** The bytes of a buffer whose mapping has been answered. */
  mappedRange(buffer: GPUBuffer): ArrayBuffer {
    if (this.failure) throw this.failure;
    try {
      return buffer.getMappedRange();
    } catch {
      throw this.fail('device-lost', 'The GPU device was lost.');
    }
  }

  close(): void {
    this.handle.destroy();
  }

  private fail(code: EngineError['code'], message: string): EngineError {
    return (this.failure ??= new EngineError(code, message));
  }
}

async function latencyOf({ queue }: GPUDevice): Promise<number> {
  const waits: number[] = [];
  for (let round = 0; round < 3; round++) {
    const started = performance.now();
    queue.submit([]);
    await queue.onSubmittedWorkDone();
    waits.push(performance.now() - started);
  }
  // The first wait includes start-up, and any wait may be lucky.
  return Math.min(120, (waits[1] + waits[2]) / 2);
}
