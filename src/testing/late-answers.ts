/** WebGPU whose devices pass each of their answers through `delay`, which may keep it back. */
export function withLateAnswers(gpu: GPU, delay: <T>(answer: Promise<T>) => Promise<T>): GPU {
  function slowDown(device: GPUDevice): GPUDevice {
    const { queue } = device;
    const popErrorScope = device.popErrorScope.bind(device);
    const onSubmittedWorkDone = queue.onSubmittedWorkDone.bind(queue);
    const createBuffer = device.createBuffer.bind(device);
    device.popErrorScope = () => delay(popErrorScope());
    queue.onSubmittedWorkDone = () => delay(onSubmittedWorkDone());
    device.createBuffer = (descriptor) => {
      const buffer = createBuffer(descriptor);
      const mapAsync = buffer.mapAsync.bind(buffer);
      buffer.mapAsync = (...args) => delay(mapAsync(...args));
      return buffer;
    };
    return device;
  }

  async function requestAdapter(options?: GPURequestAdapterOptions) {
    const adapter = await gpu.requestAdapter(options);
    if (!adapter) return null;
    const requestDevice = adapter.requestDevice.bind(adapter);
    adapter.requestDevice = async (descriptor) => slowDown(await requestDevice(descriptor));
    return adapter;
  }
  return { requestAdapter } as GPU;
}
