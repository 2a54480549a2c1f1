import { COPY_DST, MAP_READ } from './buffer-usage';
import type { Device } from './device';

/** The host runs no further ahead of the GPU's answers than this. */
export const MOST_IN_FLIGHT = { readbacks: 128, bytes: 2 ** 26 };
const SMALLEST_STAGING = 64;

/** A buffer, and how many of its first words to copy. */
export type Part = [GPUBuffer, number];
export type Receiver = (parts: ArrayBuffer[]) => void;

interface Readback {
  staging: GPUBuffer;
  /** Where each part begins, and then where the last one ends. */
  offsets: number[];
  answer: Promise<void>;
  isAnswered: boolean;
  receive: Receiver;
}

/**
 * Copies on their way to the host. They are handed over in order, and only within calls to this
 * class, so whatever a receiver throws is thrown to the code that queues the work.
 */
export class Readbacks {
  private readonly inFlight: Readback[] = [];
  private readonly idle: GPUBuffer[] = [];
  private isDisposed = false;

  constructor(
    private readonly device: Device,
    private readonly signal?: AbortSignal,
  ) {}

  /** Copies the parts as the work queued so far leaves them. It waits only for room. */
  async request(parts: Part[], receive: Receiver): Promise<void> {
    const offsets = [0];
    for (const [k, [, words]] of parts.entries()) offsets.push(offsets[k] + 4 * words);
    const size = Math.max(SMALLEST_STAGING, offsets[parts.length]);
    while (!this.hasRoomFor(size)) await this.deliverOldest();

    const staging = this.stagingFor(size);
    const { commands } = this.device;
    for (const [k, [buffer, words]] of parts.entries())
      commands.open().copyBufferToBuffer(buffer, 0, staging, offsets[k], 4 * words);
    commands.flush();
    const mapping = staging.mapAsync(MAP_READ).catch((error: unknown) => {
      // Destroying a buffer ends its mapping, which is no fault of the device's.
      if (!this.isDisposed) throw error;
    });
    const answer = this.device.answer(mapping).then(() => void (readback.isAnswered = true));
    const readback = { staging, offsets, answer, isAnswered: false as boolean, receive };
    this.inFlight.push(readback);
  }

  deliverAnswered(): void {
    while (this.inFlight[0]?.isAnswered) {
      this.signal?.throwIfAborted();
      const { staging, offsets, receive } = this.inFlight[0];
      const mapped = this.device.mappedRange(staging);
      const parts = offsets.slice(1).map((end, k) => mapped.slice(offsets[k], end));
      staging.unmap();
      this.inFlight.shift();
      this.idle.push(staging);
      receive(parts);
    }
  }

  async deliverAll(): Promise<void> {
    while (this.inFlight.length > 0) await this.deliverOldest();
  }

  dispose(): void {
    this.isDisposed = true;
    for (const { staging } of this.inFlight.splice(0)) staging.destroy();
    for (const staging of this.idle.splice(0)) staging.destroy();
  }

  private async deliverOldest(): Promise<void> {
    await this.device.waitFor(this.inFlight[0].answer);
    this.deliverAnswered();
  }

  private hasRoomFor(size: number): boolean {
    const { length } = this.inFlight;
    const bytes = this.inFlight.reduce((sum, { staging }) => sum + staging.size, size);
    return length === 0 || (length < MOST_IN_FLIGHT.readbacks && bytes <= MOST_IN_FLIGHT.bytes);
  }

  /** Idle buffers of other sizes are let go, so that they never add to the bytes in flight. */
  private stagingFor(size: number): GPUBuffer {
    for (let spare = this.idle.pop(); spare; spare = this.idle.pop()) {
      if (spare.size === size) return spare;
      spare.destroy();
    }
    return this.device.handle.createBuffer({ size, usage: MAP_READ | COPY_DST });
  }
}
