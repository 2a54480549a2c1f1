import { median, min } from 'd3-array';
import { presetScene } from '../../../scene/presets';
import { formatCount, formatNumber, formatPercent } from '../../../view/format';
import type { Finished, Lesson } from '../lesson';
import { measured, tex } from '../markup';
import { distance, modesReached, pointsOf } from '../measures';
import { ANNEAL_END, changed, FLOW_START } from '../scenes';

const FIELD = changed(presetScene('allen-cahn-tilted'), { particles: 300, samples: 150 });
const POINTS_MEASURED = 25;

/** Typical distances to the nearest particle: from a sample, and from another particle. */
export function gaps({ result }: Finished) {
  const particles = pointsOf(result.particles!);
  const typical = (from: Float64Array[]) =>
    median(from.slice(0, POINTS_MEASURED), (x) =>
      min(particles, (other) => (other === x ? undefined : distance(x, other))),
    ) ?? NaN;
  return { sample: typical(pointsOf(result.samples)), particle: typical(particles) };
}

export default {
  title: 'Sixty-four dimensions',
  summary: 'Two phases of a field, weights that collapse, and near-copies.',
  steps: [
    {
      title: 'Two phases',
      text: tex`Each curve is now one point $x$: the heights of a string at 64 sites, pinned at both ends. This Allen–Cahn density likes neighbours to agree, and every site to be near [positive: +1] or [negative: −1]. So it has two phases, and a slight tilt $h$ favours the [negative: negative] one.`,
      equation: tex`-\log\density{\rho} = \textstyle\sum_i c_1(x_{i+1} - x_i)^2 + c_2(1 - x_i^2)^2 + c_3 h x_i`,
      scene: FIELD,
      reading({ score }) {
        const { share, trueShare } = score.coverage.modes[1];
        return measured`The [positive: positive phase] holds ${formatPercent(share)} of the samples. Its exact share is ${formatPercent(trueShare)}.`;
      },
      task: 'Tilt the field the other way. Do the samples keep up with the exact share?',
      controls: ['target.tilt'],
    },
    {
      title: 'When the weights collapse',
      text: tex`The forward density needs the particles’ Gaussians to overlap. In 64 dimensions, with a small δ, none do: each particle sees only its own parent’s. Its weight then hangs on its last kick $\xi$, and varies wildly.`,
      equation: tex`\hat p(x_i) \approx \tfrac1n\,\mu_i(x_i) \propto e^{-\lVert\xi_i\rVert^2/2}`,
      scene: changed(FIELD, { anneal: { delta: { start: 0.001 } } }),
      play: { to: ANNEAL_END },
      reading: (run) =>
        measured`With δ = ${formatNumber(run.scene.anneal.delta.start)}, ${formatCount(run.scene.particles)} particles end with an ESS of ${formatNumber(run.result.ess!, 2)}. The samples reach ${modesReached(run)} phases.`,
      charts: ['ESS'],
      task: 'Raise δ to 0.1. A long step lets the string’s fine wiggles forget their parent, and the Gaussians overlap again.',
      controls: ['anneal.delta.start'],
    },
    {
      title: 'Near-copies',
      text: tex`As the noise α fades, the nearest particle takes over the pull. In the plane, particles are close enough to fill a peak. In 64 dimensions they are far apart, so each sample comes out as a near-copy of one.`,
      equation: tex`g_t(x, x_i) = \exp\Bigl(-\frac{\lVert x - \beta\,x_i\rVert^2}{2\alpha^2}\Bigr)`,
      scene: FIELD,
      play: { from: FLOW_START },
      reading(run) {
        const { sample, particle } = gaps(run);
        return measured`The flow takes ${formatCount(run.scene.samples)} samples to ${formatCount(run.result.distinctParticles!)} different particles. A sample is typically ${formatNumber(sample, 2)} from its nearest particle; particles are ${formatNumber(particle, 2)} from theirs.`;
      },
      task: 'Add a few final Metropolis moves, and see the samples’ distance from the particles grow.',
      controls: ['flow.finalMoves'],
    },
  ],
} satisfies Lesson;
