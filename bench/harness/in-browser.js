import { createGpuEngine } from '../../src/engines/gpu/gpu-engine';
import { usualShape } from '../../src/engines/gpu/tile-shapes';
import { SIZES } from '../kernels/contest';
import { ownCpuKernels, ownGpuKernels } from '../kernels/own';
import { adapterLine, kernelRates } from '../kernels/report';
import { cancelling, profile, scaling } from './runs.js';

/** Our kernels in the shapes that a real GPU starts from, whatever the adapter. */
async function realGpuShapes() {
  const choose = async (size) => usualShape({ software: false }, size);
  const engine = await createGpuEngine(navigator.gpu, choose);
  engine.device.software = false;
  return { ...ownGpuKernels(engine, choose), name: "almc-ode, WebGPU, a real GPU's tiles" };
}

async function* kernels(engine, { dimension, ownOnly }) {
  const sizes = SIZES.filter((size) => !dimension || size.dimension === Number(dimension));
  const narrow = await realGpuShapes();
  yield adapterLine(engine);
  if (ownOnly) return yield* kernelRates(engine, [narrow], sizes);
  const [{ jaxPeers }, { tfjsPeer }, { onnxPeer }] = await Promise.all([
    import('../peers/jax.js'),
    import('../peers/tfjs.js'),
    import('../peers/onnx.js'),
  ]);
  yield* kernelRates(
    engine,
    [narrow, ...jaxPeers, tfjsPeer, onnxPeer, ownCpuKernels('tree'), ownCpuKernels('dense')],
    sizes,
  );
}

/** Called by `../sections/gpu.js`, which provides `report`. */
window.measure = async (section, options) => {
  const engine = await createGpuEngine(navigator.gpu);
  for await (const line of { cancelling, kernels, profile, scaling }[section](engine, options))
    await window.report(line);
  engine.dispose();
};
