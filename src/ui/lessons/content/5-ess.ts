import { formatCount, formatPercent } from '../../../view/format';
import type { Lesson } from '../lesson';
import { measured, tex } from '../markup';
import { essShare, modesReached, resamplings } from '../measures';
import { ANNEAL_END, changed, TWENTY_PEAKS } from '../scenes';

const PATH_WEIGHTS = changed(TWENTY_PEAKS, { anneal: { weighting: 'jarzynski', steps: 24 } });

export default {
  title: 'ESS and resampling',
  summary: 'How many particles count, and what that number cannot see.',
  steps: [
    {
      title: 'How many particles count?',
      text: tex`The effective sample size (ESS) is $n$ when all the [particles: weights] are equal, and 1 when one particle has them all. This run uses path weights, which wear out quickly.`,
      equation: tex`\mathrm{ESS} = \frac{\bigl(\sum_i \particles{w_i}\bigr)^2}{\sum_i \particles{w_i}^2}`,
      scene: changed(PATH_WEIGHTS, { anneal: { resampling: 'off' } }),
      play: { to: ANNEAL_END },
      reading: ({ scene, result }) =>
        measured`By the end, ${formatCount(scene.particles)} particles have an ESS of ${formatCount(result.ess!)}.`,
      charts: ['ESS'],
      task: 'Ask for many more particles. Does the ESS grow in step?',
      controls: ['particles'],
    },
    {
      title: 'Resampling',
      text: 'When the ESS falls too low, we draw a new generation of [particles: particles] in proportion to their weights. Light ones are dropped and heavy ones copied, and the noise of the next move parts the copies.',
      equation: tex`\mathbb{E}[\text{copies of } i] = n\,\particles{w_i} \Big/ \textstyle\sum_j \particles{w_j}`,
      scene: PATH_WEIGHTS,
      play: { to: ANNEAL_END, speed: 0.6 },
      reading: (run) =>
        measured`Resampling happens at ${resamplings(run)} of the steps, and the ESS ends at ${formatPercent(essShare(run))}.`,
      charts: ['ESS'],
      task: 'Move the threshold, and watch the teeth of the ESS curve.',
      controls: ['anneal.essThreshold'],
    },
    {
      title: 'What ESS cannot see',
      text: tex`Now the weights are forward densities again, but the reference is narrow: $N(0, I)$. The [particles: particles] agree well with one another, so the ESS is high. It knows nothing of [truth: peaks] that no particle has visited.`,
      scene: changed(TWENTY_PEAKS, { reference: { scale: 1 } }),
      play: { speed: 1.5 },
      reading: (run) =>
        measured`The ESS is ${formatPercent(essShare(run))}, and the samples reach ${modesReached(run)} peaks.`,
      charts: ['ESS'],
      task: 'Widen the start until every peak is found. Does the ESS rise or fall?',
      controls: ['reference.scale'],
    },
  ],
} satisfies Lesson;
