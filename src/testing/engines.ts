import { createCpuEngine } from '../engines/cpu/cpu-engine';
import { loadDawn } from '../engines/gpu/dawn';
import { createGpuEngine, type GpuEngine } from '../engines/gpu/gpu-engine';

let shared: Promise<GpuEngine> | undefined;

/**
 * One device for a test file, so its programs compile once. With no adapter the test fails.
 * Its tiles are narrow, which compile quickly; gpu/tiles.test.ts checks the other shapes.
 */
export const gpuEngine = () =>
  (shared ??= loadDawn().then((gpu) => createGpuEngine(gpu, async () => 2)));

export const cpuEngine = createCpuEngine();

/** For `describe.each`. */
export const ENGINES = [
  { name: 'cpu', open: async () => cpuEngine },
  { name: 'gpu', open: gpuEngine },
];
