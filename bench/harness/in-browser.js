import { createGpuEngine } from '../../src/engines/gpu/gpu-engine';
import { SIZES } from '../kernels/contest';
import { ownCpuKernels } from '../kernels/own';
import { kernelReport } from '../kernels/report';
import { cancelling, profile, scaling } from './runs.js';

async function* kernels(engine, { dimension, ownOnly }) {
  const sizes = SIZES.filter((size) => !dimension || size.dimension === Number(dimension));
  if (ownOnly) return yield* kernelReport(engine, [], sizes);
  const [{ jaxPeers }, { tfjsPeer }, { onnxPeer }] = await Promise.all([
    import('../peers/jax.js'),
    import('../peers/tfjs.js'),
    import('../peers/onnx.js'),
  ]);
  yield* kernelReport(
    engine,
    [...jaxPeers, tfjsPeer, onnxPeer, ownCpuKernels('tree'), ownCpuKernels('dense')],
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
