import { formatLogZ, formatNumber, formatPercent } from '../../../view/format';
import type { Finished, Lesson } from '../lesson';
import { measured, tex } from '../markup';
import { annealFrames } from '../measures';
import { changed, fewPeaks } from '../scenes';

const [WIDE, NARROW] = [1, 0.2];
const DIMENSION = 6;

const BY_HAND = fewPeaks(
  [
    { mean: [-4, 0], sd: WIDE, weight: 1 },
    { mean: [3, 0], sd: NARROW, weight: 1 },
  ],
  {
    target: { dimension: DIMENSION },
    particles: 400,
    samples: 300,
    anneal: {
      weighting: 'ais',
      steps: 20,
      moves: 3,
      lambda: { shape: 'geometric', start: 0.02 },
      delta: { shape: 'adaptive' },
    },
  },
);

export const narrowShare = ({ score }: Finished) => score.coverage.modes[1].share;

const shareReport = (run: Finished) =>
  measured`The narrow peak holds ${formatPercent(narrowShare(run))} of the samples. Its exact share is ${formatPercent(run.score.coverage.modes[1].trueShare)}.`;

export default {
  title: 'A narrow mode',
  summary: 'Why annealing loses it, and how a fitted reference keeps it.',
  steps: [
    {
      title: 'Half the mass goes missing',
      text: tex`These two [truth: peaks] in $d = ${DIMENSION}$ dimensions have equal mass, but one is ${WIDE / NARROW} times narrower. It owes its mass to its height, and a small λ flattens heights. So along most of the [density: path] it holds next to nothing, and no [particles: particle] stays there.`,
      equation: tex`\frac{\text{narrow mass}}{\text{wide mass}} \approx \Bigl(\frac{s_\text{narrow}}{s_\text{wide}}\Bigr)^{d\,(1-\lambda)}`,
      scene: BY_HAND,
      reading: shareReport,
      atPlayhead: (frame) =>
        frame.phase === 'anneal' && frame.lambda > 0.1
          ? measured`At the playhead, λ = ${formatNumber(frame.lambda, 2)}, that ratio is about ${formatNumber((NARROW / WIDE) ** (DIMENSION * (1 - frame.lambda)), 1)}.`
          : null,
      task: 'Ask for many more particles. How many does it take for one to land there?',
      controls: ['particles'],
    },
    {
      title: 'Slowness does not help',
      text: tex`This run takes five times the steps. The narrow peak’s mass still arrives only near λ = 1, when the valley is too deep to cross. The [particles: weights] look healthy, yet log Z lacks the half that was never seen.`,
      equation: tex`\log Z_\text{found} \approx \log Z - \log 2`,
      scene: changed(BY_HAND, { anneal: { steps: 100 } }),
      play: { speed: 1.5 },
      reading: (run) =>
        measured`log Z is ${formatLogZ(run.result.logZ!, 2)}, with a standard error of ${formatNumber(run.result.logZStandardError!, 1)}, and the exact value is 0. ` +
        shareReport(run),
      charts: ['log Z'],
      task: 'Add more steps still. The standard error shrinks, around the wrong answer.',
      controls: ['anneal.steps'],
    },
    {
      title: 'Start where the mass is',
      text: tex`Climbers run uphill from many starts, and each peak that they reach gives the reference $\pi_0$ a component of its own shape. Both peaks then have their mass all along the [density: path], and [particles: particles] jump between them by fresh draws from $\pi_0$. A peak that no climber reaches is still lost.`,
      equation: tex`\pi_0 = \textstyle\sum_c a_c\, t_\nu(\mu_c, \Sigma_c) \approx \truth{\rho}`,
      scene: changed(BY_HAND, {
        reference: { kind: 'fitted' },
        anneal: { lambda: { shape: 'adaptive' } },
      }),
      reading: (run) =>
        shareReport(run) +
        measured` The anneal takes ${annealFrames(run).length - 1} steps, and log Z is ${formatLogZ(run.result.logZ!, 2)}.`,
      task: 'Draw new seeds on the timeline, or use fewer particles. Does the narrow peak keep its half?',
      controls: ['particles'],
    },
  ],
} satisfies Lesson;
