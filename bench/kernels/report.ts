import type { GpuEngine } from '../../src/engines/gpu/gpu-engine';
import { createTask, KERNELS, operationsPerPair, race, SIZES, type Contender } from './contest';
import { errorText, tableHead, tableRow, threeDigits } from './figures';
import { ownGpuKernels } from './own';
import { arithmeticPeak, plainKernel } from './yardsticks';

export const adapterLine = ({ description, hardware }: GpuEngine) =>
  `Adapter: ${description}${hardware !== 'gpu' ? ' (software)' : ''}`;

/** Times our kernels beside the plain one and any `peers`, and yields a Markdown table line by line. */
export async function* kernelRates(
  engine: GpuEngine,
  peers: Contender[] = [],
  sizes = SIZES,
): AsyncGenerator<string> {
  const peak = await arithmeticPeak(engine.device);
  yield `Arithmetic peak: ${threeDigits(peak / 1e9)} billion operations a second`;
  yield '';
  yield* tableHead([
    'Kernel',
    'd',
    'Code',
    'Million pairs/s',
    'Share of peak',
    'Ours is faster by',
    'Error',
  ]);
  const contenders = [ownGpuKernels(engine), plainKernel(engine.device), ...peers];
  for (const { dimension, count } of sizes) {
    for (const kernel of KERNELS) {
      // A real GPU would finish the software adapter's sizes before the clock could tell.
      const task = createTask(kernel, dimension, engine.hardware !== 'gpu' ? count : 4 * count);
      const timings = await race(contenders, task);
      for (const { name, rate, error = NaN, failure } of timings) {
        const onGpu = /WebGPU|WGSL/.test(name);
        const figures = rate
          ? [
              threeDigits(rate / 1e6),
              onGpu ? `${threeDigits((100 * rate * operationsPerPair(task)) / peak)}%` : '',
              `${threeDigits((timings[0].rate ?? 0) / rate)}×`,
              errorText(error),
            ]
          : ['FAIL', '', '', failure ?? ''];
        yield tableRow([kernel, String(dimension), name, ...figures]);
      }
    }
  }
}
