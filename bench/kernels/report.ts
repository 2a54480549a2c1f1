import type { GpuEngine } from '../../src/engines/gpu/gpu-engine';
import { createTask, KERNELS, operationsPerPair, race, SIZES, type Contender } from './contest';
import { ownGpuKernels } from './own';
import { arithmeticPeak, plainKernel } from './yardsticks';

const threeDigits = (value: number) => Number(value.toPrecision(3)).toLocaleString('en');
const row = (cells: string[]) => `| ${cells.join(' | ')} |`;

/** Times our kernels beside the plain one and any `peers`, and yields a Markdown table line by line. */
export async function* kernelReport(
  engine: GpuEngine,
  peers: Contender[] = [],
  sizes = SIZES,
): AsyncGenerator<string> {
  const peak = await arithmeticPeak(engine.device);
  yield `Adapter: ${engine.description}${engine.hardware !== 'gpu' ? ' (software)' : ''}`;
  yield `Arithmetic peak: ${threeDigits(peak / 1e9)} billion operations a second`;
  yield '';
  yield row(['Kernel', 'd', 'Code', 'Million pairs/s', 'Share of peak', 'Ours is faster by']);
  yield row(Array<string>(6).fill('---'));
  const contenders = [ownGpuKernels(engine), plainKernel(engine.device), ...peers];
  for (const { dimension, count } of sizes) {
    for (const kernel of KERNELS) {
      // A real GPU would finish the software adapter's sizes before the clock could tell.
      const task = createTask(kernel, dimension, engine.hardware !== 'gpu' ? count : 4 * count);
      const timings = await race(contenders, task);
      for (const { name, rate, failure } of timings) {
        const onGpu = /WebGPU|WGSL/.test(name);
        const figures = rate
          ? [
              threeDigits(rate / 1e6),
              onGpu ? `${threeDigits((100 * rate * operationsPerPair(task)) / peak)}%` : '',
              `${threeDigits((timings[0].rate ?? 0) / rate)}×`,
            ]
          : [`failed: ${failure?.split('\n')[0].slice(0, 120)}`, '', ''];
        yield row([kernel, String(dimension), name, ...figures]);
      }
    }
  }
}
