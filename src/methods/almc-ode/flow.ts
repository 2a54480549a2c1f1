import type { Points } from '../../numerics/points';
import type { Engine, WorkOptions } from '../../sampler/engine';
import { flowReporter } from '../../sampler/flow-reporter';
import type { Observer } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import type { FlowSpace } from './flow-space';
import { startingPoints, timeGrid } from './time-grid';

/** The paper's Algorithm 2, by its line numbers: carries fresh Gaussian points onto the particles. */
export async function flow(
  engine: Engine,
  // 1: the weighted particles.
  space: FlowSpace,
  scene: Scene,
  options: WorkOptions,
  observer: Observer,
): Promise<{ samples: Points; distinctParticles: number }> {
  // 2, 3: the times t.
  const grid = timeGrid(scene.flow, space);
  // 4: x ~ N(0, I).
  const points = await engine.createFlow(
    space.particles,
    startingPoints(scene, space, grid),
    options,
  );
  const report = flowReporter(observer, grid, scene.samples, space.place);
  try {
    // 5: for each time. Heun's rule makes two updates of it.
    for (const [step, { updates }] of grid.steps.entries()) {
      await report.before(step, points);
      for (const update of updates) {
        // 6: the velocity is v = (α̇/α) x + c D, where D = Σ x′ g w / Σ g w over the particles x′.
        await points.average(update.sigma);
        // 7: x ← x + h v, with the terms in x and in D gathered by the integrator.
        await points.move(update);
      }
    }
    // 9: the samples.
    const landed = await space.land(await report.arrivals(points));
    report.end(landed.samples);
    return landed;
  } finally {
    points.dispose();
  }
}
