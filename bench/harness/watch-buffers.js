/**
 * From now on keeps `globalThis.bufferBytes.peak`, the most that GPU buffers held at once.
 * It uses nothing outside itself, so that it can be sent to a worker.
 */
export function watchBuffers() {
  const isWatched = 'bufferBytes' in globalThis;
  globalThis.bufferBytes = { now: 0, peak: 0 };
  if (isWatched) return;
  const { createBuffer } = GPUDevice.prototype;
  GPUDevice.prototype.createBuffer = function (descriptor) {
    const bytes = globalThis.bufferBytes;
    const buffer = createBuffer.call(this, descriptor);
    bytes.peak = Math.max(bytes.peak, (bytes.now += descriptor.size));
    buffer.destroy = () => {
      bytes.now -= descriptor.size;
      GPUBuffer.prototype.destroy.call(buffer);
    };
    return buffer;
  };
}
