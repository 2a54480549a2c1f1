import { createCpuEngine } from '../engines/cpu/cpu-engine';
import { loadDawn } from '../engines/gpu/dawn';
import { createGpuEngine, type GpuEngine } from '../engines/gpu/gpu-engine';

let shared: Promise<GpuEngine> | undefined;

/** One device for a test file, so its programs compile once. With no adapter the test fails. */
export const gpuEngine = () => (shared ??= loadDawn().then((gpu) => createGpuEngine(gpu)));

export const cpuEngine = createCpuEngine();

/** For `describe.each`. */
export const ENGINES = [
  { name: 'cpu', open: async () => cpuEngine },
  { name: 'gpu', open: gpuEngine },
];
