// Liu and Wang, "Stein Variational Gradient Descent", with Adam's steps. It works in a learnt
// metric, as Wang, Tang, Bajaj and Liu advise, or it would crawl along a ridge.
import { firstPlaces } from '../rivals/first-points';
import { copyState, emptyState, type State } from '../rivals/hamiltonian';
import { metricFromChains } from '../rivals/learn-metric';
import type { Metric } from '../rivals/metric';
import type { Rival, RivalOutcome } from '../rivals/rival';
import { metricOfStart } from '../rivals/start';
import { atMost, clamp, median, shift, type Vector } from '../rivals/vectors';
import type { SvgdDetail } from './detail';
import { diagnose, PROBES } from './diagnosis';
import { steinForces, type Forces } from './forces';

/** Steps shrink from the first of these to the last, in sds of the cloud. */
const [FIRST_RATE, LAST_RATE] = [0.3, 0.002];
const [MOMENTUM, MEMORY] = [0.3, 0.5];
const STEPS_A_METRIC = 5;
const ARROWS = 48;

export async function sampler(rival: Rival): Promise<RivalOutcome> {
  const { scene, target, reel, left } = rival;
  const wanted = clamp(Math.floor(left() / 100), 8, scene.svgd.particles);
  const particles = firstPlaces(rival, wanted).map(({ x }): State => {
    const gradient = new Float64Array(x.length);
    return { x, gradient, logDensity: target.logDensityAndGradient(x, gradient) };
  });
  const steps = Math.min(scene.svgd.steps, Math.floor((left() - PROBES) / particles.length));
  const [meanForces, meanSquares] = [0, 1].map(() => particles.map(({ x }) => x.map(() => 0)));
  const next = emptyState(target.dimension);
  const stride = new Float64Array(target.dimension);
  let metric = metricOfStart(rival.start, target.dimension, rival.random);

  for (let step = 0; step < steps; step++) {
    reel.progress = () => step / steps;
    if (step % STEPS_A_METRIC === 0) metric = metricFromChains(metric, [particles]);
    const forces = await steinForces(
      rival,
      particles.map(({ x, gradient }) => ({
        x: metric.whitened(x),
        gradient: metric.pull(gradient, x.slice()),
      })),
    );
    if (reel.isDue()) show(rival, particles, metric, forces);
    const rate = FIRST_RATE * (LAST_RATE / FIRST_RATE) ** ((step / steps) ** 2);
    particles.forEach((particle, i) => {
      const [means, squares] = [meanForces[i], meanSquares[i]];
      for (let k = 0; k < squares.length; k++) {
        const force = forces.attraction[i][k] + forces.repulsion[i][k];
        means[k] += (1 - MOMENTUM) * (force - means[k]);
        squares[k] += (step === 0 ? 1 : 1 - MEMORY) * (force * force - squares[k]);
        // A straggler strides in proportion to its distance, or it would never catch up.
        const unit = Math.max(1, forces.scales[k], Math.abs(forces.offsets[i][k]));
        stride[k] = unit * (means[k] / Math.sqrt(squares[k]) || 0);
      }
      shift(particle.x, rate, metric.colour(stride, next.x), next.x);
      next.logDensity = target.logDensityAndGradient(next.x, next.gradient);
      if (next.logDensity > -Infinity) copyState(next, particle);
    });
    await rival.breathe();
  }

  const { spread, warnings } = diagnose(rival, particles);
  show(rival, particles, metric, null);
  return {
    draws: particles.map(({ x }) => x),
    kernels: 'dense',
    warnings,
    diagnostics: { particles: particles.length, steps, spread },
  };
}

/** The last frame has no forces. */
function show({ reel }: Rival, particles: State[], metric: Metric, forces: Forces | null): void {
  const walkers = particles.map(({ x }) => x);
  const tails = forces ? walkers.slice(0, ARROWS) : [];
  const tips = (kind: 'attraction' | 'repulsion'): Vector[] => {
    if (!forces) return [];
    const unit = 0.15 / (median(tails.map((_, i) => Math.hypot(...forces.attraction[i]))) || 1);
    return tails.map((x, i) => {
      const force = forces[kind][i];
      const along = metric.colour(
        force.map((value, k) => value * forces.scales[k]),
        x.slice(),
      );
      return shift(x, Math.min(unit, 0.5 / Math.hypot(...force)), along, along);
    });
  };
  reel.show<SvgdDetail>(
    {
      acceptance: 1,
      path: [],
      walkers,
      answer: (most) => atMost(walkers, most),
      detail: {
        stage: 'move',
        tails: reel.picture(tails),
        attraction: reel.picture(tips('attraction')),
        repulsion: reel.picture(tips('repulsion')),
        bandwidth: forces?.bandwidth ?? 0,
      },
    },
    !forces,
  );
}
