import type { Device } from '../../src/engines/gpu/device';
import { Workspace } from '../../src/engines/gpu/workspace';
import { secondsFor, type Contender } from './contest';
import peak from './peak.wgsl?raw';
import plain from './plain.wgsl?raw';

export function plainKernel(device: Device): Contender {
  return {
    name: 'plain WGSL',
    async prepare({ kernel, sources, queries, sigma }) {
      const { dimension, count } = sources;
      const hasMoments = kernel === 'velocity';
      const constants = {
        D: dimension,
        MOMENTS: hasMoments,
        MOMENT_SIZE: hasMoments ? dimension : 0,
      };
      const program = await device.compile('plain', [plain], constants);
      const space = new Workspace(device);
      const words = queries.count * (hasMoments ? dimension : 1);
      const buffers = {
        queries: space.upload(queries.positions),
        sources: space.upload(sources.positions),
        log_weights: space.upload(sources.logWeights),
        answers: space.create(words),
      };
      const params = { sources: count, rate: 0.5 / sigma ** 2 };
      return {
        async run() {
          await space.run(program, {
            threads: queries.count,
            cost: count * dimension,
            buffers,
            params,
          });
          return new Float32Array((await space.read([buffers.answers, words]))[0]);
        },
        dispose: () => space.dispose(),
      };
    },
  };
}

/** The most additions and multiplications that the adapter was seen to do in a second. */
export async function arithmeticPeak(device: Device): Promise<number> {
  const [threads, links] = [device.software ? 8192 : 262_144, 64];
  const program = await device.compile('peak', [peak], { LINKS: links });
  const space = new Workspace(device);
  const [buffers, params] = [{ results: space.create(threads) }, { rounds: 512, factor: 0.5 }];
  const cost = 16 * links * params.rounds;
  let fastest = Infinity;
  for (let round = 0; round < 6; round++) {
    const seconds = await secondsFor(async () => {
      await space.run(program, { threads, cost, buffers, params });
      await device.settle();
    });
    fastest = Math.min(fastest, seconds);
  }
  space.dispose();
  return (threads * cost) / fastest;
}
