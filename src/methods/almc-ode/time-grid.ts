import type { Points } from '../../numerics/points';
import { exponentialPlan, uniformPlan, type FlowPlan } from '../../sampler/integrators';
import { INTERPOLANTS } from '../../sampler/interpolants';
import { gaussianStarts } from '../../sampler/starts';
import type { Scene } from '../../scene/schema';
import type { FlowSpace } from './flow-space';

export function timeGrid(settings: Scene['flow'], { firstSigma, lastSigma }: FlowSpace): FlowPlan {
  const { integrator, steps, epsilon } = settings;
  const interpolant = INTERPOLANTS[settings.interpolant];
  return integrator === 'exponential'
    ? exponentialPlan(interpolant, firstSigma, lastSigma, steps)
    : uniformPlan(interpolant, integrator, epsilon, steps);
}

/** The paper starts at x = z. At large σ the true law of y is a Gaussian about the particles' mean. */
export function startingPoints(scene: Scene, { mean, firstSd }: FlowSpace, grid: FlowPlan): Points {
  const start = gaussianStarts(scene.flow.start, scene.samples, mean.length, scene.seed);
  const positions = start.positions.map((z, at) =>
    scene.flow.integrator === 'exponential'
      ? mean[at % mean.length] + firstSd * z
      : z / grid.start.scale,
  );
  return { ...start, positions };
}
