import { sum } from 'd3-array';
import { normalisedWeights } from '../../../numerics/points';
import { formatNumber, formatPercent } from '../../../view/format';
import type { Finished, Lesson } from '../lesson';
import { measured, tex } from '../markup';
import { essShare, pointsOf } from '../measures';
import { ANNEAL_END, changed, fewPeaks } from '../scenes';

const UNEQUAL = fewPeaks(
  [
    { mean: [-2.5, 0], sd: 0.5, weight: 1 },
    { mean: [2.5, 0], sd: 0.5, weight: 4 },
  ],
  { particles: 400, samples: 200, anneal: { steps: 16, resampling: 'off' } },
);

export function rightPeakShares({ result }: Finished) {
  const isRight = pointsOf(result.particles!).map(([x]) => Number(x > 0));
  const weights = normalisedWeights(result.particles!.logWeights);
  return {
    count: sum(isRight) / isRight.length,
    weight: sum(isRight, (right, i) => right * weights[i]),
  };
}

export const heaviest = ({ result, scene }: Finished) =>
  normalisedWeights(result.particles!.logWeights).reduce((a, b) => Math.max(a, b)) *
  scene.particles;

const evenness = (run: Finished) =>
  measured`The heaviest particle has ${formatNumber(heaviest(run), 2)} times the mean weight. Together they are worth ${formatPercent(essShare(run))} of their number.`;

export default {
  title: 'Weights',
  summary: 'The forward density, and why it beats path weights.',
  steps: [
    {
      title: 'The particles lag behind',
      text: tex`The right peak has four fifths of the mass, but the valley closes before enough [particles: particles] have crossed. A weight, drawn as a dot’s area, mends that: the [density: density we want] over the density $p$ that the particles really have.`,
      equation: tex`\particles{w} = \frac{\density{\pi_\lambda}(\particles{x})}{p(\particles{x})}`,
      scene: UNEQUAL,
      play: { to: ANNEAL_END },
      reading(run) {
        const { count, weight } = rightPeakShares(run);
        return measured`The right peak holds ${formatPercent(count)} of the particles, and ${formatPercent(weight)} of the weight.`;
      },
      task: 'Change the number of steps. The head count hardly improves, yet the weight stays right.',
      controls: ['anneal.steps'],
    },
    {
      title: 'The forward density',
      text: tex`We know where each [particles: particle] $j$ was aiming: a Gaussian $\mu_j$ around the tip of its drift, like the circles on the stage. The average of all $n$ Gaussians estimates $p$, so a particle that lands in a crowd counts for less.`,
      equation: tex`\hat p(\particles{x}) = \frac1n \sum_{j=1}^{n} \mu_j(\particles{x})`,
      scene: UNEQUAL,
      selection: { kind: 'particle', index: 0, frame: 0 },
      play: { from: { phase: 'anneal', progress: 0.5 }, to: { phase: 'anneal', progress: 0.9 } },
      reading: evenness,
      charts: ['ESS'],
      task: 'Click a particle in each peak, and compare their weights.',
    },
    {
      title: 'Why not weigh the path?',
      text: 'Jarzynski’s path weight needs no sum over particles: it multiplies in one factor a step. These are the very same [particles: particles], but each now carries the luck of its whole history. The forward density averages that luck away.',
      equation: tex`\particles{w'} = \particles{w}\;\frac{\density{\pi_{\lambda'}}(\particles{x'})\;\mu(\particles{x'}\!\to\particles{x})}{\density{\pi_{\lambda}}(\particles{x})\;\mu(\particles{x}\to\particles{x'})}`,
      scene: changed(UNEQUAL, { anneal: { weighting: 'jarzynski' } }),
      play: { to: ANNEAL_END },
      reading: evenness,
      charts: ['ESS'],
      task: 'Switch between Jarzynski path and Forward density. The dots change size, and stay put.',
      controls: ['anneal.weighting'],
    },
  ],
} satisfies Lesson;
