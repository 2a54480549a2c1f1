import { COPY_DST, INDIRECT, UNIFORM } from './buffer-usage';
import type { Program } from './program';

/** A dispatch's parameters, and after them its workgroup counts. Uniforms are aligned to 256 bytes. */
const [PARAMS_BYTES, SLOT_BYTES] = [128, 256];
const SLOTS = 64;
/** Work is not kept from the GPU once there is this share of a submit's budget. */
const LOAD_TO_SEND = 0.1;

/** A word on the device that holds the integer 0 or 1. */
export interface Flag {
  buffer: GPUBuffer;
  word: number;
}

interface Pass {
  params: ArrayBuffer;
  buffers: Record<string, GPUBuffer>;
  workgroups: [number, number];
  /** The share of a submit's budget that it takes. */
  load: number;
  onlyIf?: Flag;
}

/** Gathers light commands into one submit, since a submit costs far more than a small dispatch. */
export class Commands {
  private readonly slots: GPUBuffer;
  private readonly contents = new Uint32Array((SLOTS * SLOT_BYTES) / 4);
  private encoder?: GPUCommandEncoder;
  private used = 0;
  private load = 0;

  constructor(private readonly device: GPUDevice) {
    const usage = UNIFORM | INDIRECT | COPY_DST;
    this.slots = device.createBuffer({ size: SLOTS * SLOT_BYTES, usage });
  }

  /** For copying and clearing. It is good only until the next `flush`. */
  open(): GPUCommandEncoder {
    return (this.encoder ??= this.device.createCommandEncoder());
  }

  dispatch(program: Program, { params, buffers, workgroups, load, onlyIf }: Pass): void {
    const { slots, contents } = this;
    const offset = this.used * SLOT_BYTES;
    const counts = offset + PARAMS_BYTES;
    contents.set(new Uint32Array(params), offset / 4);
    contents.set(workgroups, counts / 4);
    const bindGroup = this.device.createBindGroup({
      layout: program.layout,
      entries: [
        { binding: 0, resource: { buffer: slots, offset, size: PARAMS_BYTES } },
        ...program.storage.map(({ binding, name }) => ({
          binding,
          resource: { buffer: buffers[name] },
        })),
      ],
    });

    const encoder = this.open();
    // The flag becomes the number of workgroups along z.
    if (onlyIf) encoder.copyBufferToBuffer(onlyIf.buffer, 4 * onlyIf.word, slots, counts + 8, 4);
    const pass = encoder.beginComputePass();
    pass.setPipeline(program.pipeline);
    pass.setBindGroup(0, bindGroup);
    if (onlyIf) pass.dispatchWorkgroupsIndirect(slots, counts);
    else pass.dispatchWorkgroups(...workgroups);
    pass.end();
    this.load += load;
    if (++this.used === SLOTS || this.load >= LOAD_TO_SEND) this.flush();
  }

  /** A write goes straight to the queue, so the commands before it are sent first. */
  write(buffer: GPUBuffer, offset: number, values: GPUAllowSharedBufferSource): void {
    this.flush();
    this.device.queue.writeBuffer(buffer, offset, values);
  }

  flush(): void {
    const { encoder, used } = this;
    if (!encoder) return;
    [this.encoder, this.used, this.load] = [undefined, 0, 0];
    const { queue } = this.device;
    if (used > 0) queue.writeBuffer(this.slots, 0, this.contents, 0, (used * SLOT_BYTES) / 4);
    queue.submit([encoder.finish()]);
  }
}
