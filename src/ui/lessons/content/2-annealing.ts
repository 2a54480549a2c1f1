import type { Frame } from '../../../sampler/run-types';
import { formatNumber, formatPercent } from '../../../view/format';
import type { Finished, Lesson } from '../lesson';
import { measured, tex } from '../markup';
import { annealFrames, lowestEssShare, modesReached, shareError } from '../measures';
import { ANNEAL_END, changed, TWENTY_PEAKS } from '../scenes';

const lambdaNow = (frame: Frame) =>
  frame.phase === 'anneal'
    ? measured`At the playhead, step ${frame.step}, λ = ${formatNumber(frame.lambda, 2)}.`
    : 'Annealing is over, and λ = 1.';

const paceReport = (run: Finished) =>
  measured`At the hardest of ${run.scene.anneal.steps} steps, the particles are worth ${formatPercent(lowestEssShare(run))} of their number. The samples reach ${modesReached(run)} peaks, with ${shareError(run)} in the wrong one.`;

export default {
  title: 'Annealing',
  summary: 'The path from a Gaussian to the target, and what going too fast does.',
  steps: [
    {
      title: 'From easy to hard',
      text: tex`We can draw from a wide Gaussian $\pi_0$, the reference. As λ goes from 0 to 1, the [density: annealed density] turns from that Gaussian into the [truth: target], and the [particles: particles] follow it.`,
      equation: tex`\density{\pi_\lambda}(\particles{x}) \;\propto\; \pi_0(\particles{x})^{1-\lambda}\,\truth{\rho}(\particles{x})^{\lambda}`,
      scene: TWENTY_PEAKS,
      play: { to: ANNEAL_END, speed: 0.7 },
      reading: ({ scene }) =>
        measured`${scene.particles} particles make the trip in ${scene.anneal.steps} steps.`,
      atPlayhead: lambdaNow,
      task: 'Drag the timeline back and forth. At what λ does the one cloud break into islands?',
    },
    {
      title: 'Small λ does most of the work',
      text: tex`A peak of width $s$ has a width near $s/\sqrt\lambda$ along the way, so it changes fastest while λ is tiny. This schedule narrows the peaks by the same factor at every step.`,
      equation: tex`\frac{1}{\density{s_\lambda}^2} = \frac{1-\lambda}{s_0^2} + \frac{\lambda}{\truth{s}^2}`,
      scene: TWENTY_PEAKS,
      play: { to: { phase: 'anneal', progress: 0.5 } },
      reading(run) {
        const middle = annealFrames(run).find(({ progress }) => progress >= 0.5)!;
        return measured`Half-way through the steps, λ = ${formatNumber(middle.lambda, 2)}. The samples will reach ${modesReached(run)} peaks.`;
      },
      task: 'Choose Linear, and press Replay. The cloud now breaks up in the first few steps.',
      controls: ['anneal.lambda.shape'],
    },
    {
      title: 'Too fast',
      text: 'With only two steps, the [density: density] sharpens before the [particles: particles] can follow. The few that happen to sit on a peak take nearly all the weight, and luck decides the peaks’ shares.',
      scene: changed(TWENTY_PEAKS, { anneal: { steps: 2 } }),
      play: { speed: 0.7 },
      reading: paceReport,
      charts: ['ESS'],
      task: 'Add steps until no peak is ringed as short of samples.',
      controls: ['anneal.steps'],
    },
  ],
} satisfies Lesson;
