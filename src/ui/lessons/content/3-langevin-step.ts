import { lazy } from 'react';
import { formatNumber } from '../../../view/format';
import { stepInto } from '../langevin-step';
import type { Finished, Lesson, Step } from '../lesson';
import { measured, tex } from '../markup';
import { annealFrames, spreadOf } from '../measures';
import { ANNEAL_END, fewPeaks } from '../scenes';

const STEPS = 12;

/** λ is 1 from the first step, and nothing is resampled: only the moves matter, so the cheapest weights do. */
const onePeak = (delta: number, particles: number, centre: number[]) =>
  fewPeaks([{ mean: [0, 0], sd: 1, weight: 1 }], {
    particles,
    samples: 100,
    reference: { centre, scale: 1 },
    anneal: {
      steps: STEPS,
      lambda: { shape: 'linear', hold: STEPS },
      delta: { shape: 'constant', start: delta },
      weighting: 'jarzynski',
      resampling: 'off',
    },
  });

const afterStep = (step: number) => ({ phase: 'anneal', progress: step / STEPS }) as const;
const length = (vector: number[]) => formatNumber(Math.hypot(...vector), 2);

const MOVES_ONLY = {
  layers: { weights: false, marginals: false, rings: false },
  controls: ['anneal.delta.start'],
} satisfies Partial<Step>;

const CLOSE_UP = {
  ...MOVES_ONLY,
  scene: onePeak(0.3, 20, [5, -2]),
  selection: { kind: 'particle', index: 0, frame: 1 },
} satisfies Partial<Step>;

const widthReport = (run: Finished) =>
  measured`With δ = ${formatNumber(run.scene.anneal.delta.start)}, the cloud ends ${formatNumber(spreadOf(annealFrames(run).at(-1)!.points!))} times as wide as the target.`;

export default {
  title: 'One Langevin step',
  summary: 'Drift and noise in slow motion, and how a large δ blows up.',
  steps: [
    {
      ...CLOSE_UP,
      title: 'Drift',
      text: 'Here is one Gaussian peak, with time stopped. Each [particles: particle] first drifts up the slope of the [density: log density], along the arrow. The step size δ says how far.',
      equation: tex`\text{drift} = \delta\,\nabla\log\density{\pi_\lambda}(\particles{x})`,
      play: { from: afterStep(1), to: afterStep(1) },
      reading(run) {
        const { start, drift } = stepInto(run, 2, 0)!;
        return measured`The first particle is ${length(start)} from the summit, and will drift ${length(drift)}.`;
      },
      task: 'Click other particles to see their arrows. Which δ puts every arrow’s tip on the summit?',
    },
    {
      ...CLOSE_UP,
      title: 'Noise',
      text: tex`Drift alone would pile every [particles: particle] on the summit. So each also gets a Gaussian kick $\xi$, just large enough that for small δ the cloud settles into the [density: density].`,
      equation: tex`\particles{x'} = \particles{x} + \delta\,\nabla\log\density{\pi_\lambda}(\particles{x}) + \sqrt{2\delta}\,\xi`,
      play: { from: afterStep(1), to: afterStep(2), speed: 0.1 },
      figure: lazy(() => import('../StepFigure')),
      reading(run) {
        const { drift, noise } = stepInto(run, 2, 0)!;
        return measured`The first particle drifts ${length(drift)}, and is kicked ${length(noise)}.`;
      },
      task: 'Lower δ, and press Replay. Which part shrinks faster?',
    },
    {
      ...MOVES_ONLY,
      title: 'A little too wide',
      text: 'This [particles: cloud] starts as exact draws from the [truth: target], and still it spreads. The slope changes during a step, the step takes no notice, and no move is ever rejected. The next lesson’s weights repair such errors.',
      equation: tex`\frac{\particles{\text{cloud's width}}}{\truth{\text{target's width}}} = \frac{1}{\sqrt{1 - \delta/2}}`,
      scene: onePeak(1, 2000, []),
      play: { to: ANNEAL_END, speed: 1.5 },
      reading: widthReport,
      task: 'Check the formula at δ = 0.5, and at 1.5.',
    },
    {
      ...MOVES_ONLY,
      title: 'Blow-up',
      text: tex`On a peak of width $s$, the drift multiplies the distance to the summit by $1 - \delta/s^2$. Past $\delta = 2s^2$, each [particles: particle] leaps over the summit and lands farther out than it began. Here $s = 1$.`,
      equation: tex`\particles{x'} = \bigl(1 - \delta/\truth{s}^2\bigr)\,\particles{x} + \sqrt{2\delta}\,\xi`,
      scene: onePeak(2.15, 60, [2, 1]),
      selection: { kind: 'particle', index: 0, frame: 0 },
      play: { to: ANNEAL_END, speed: 0.7 },
      reading: widthReport,
      task: 'Compare δ = 1.8 with 2.3. The narrowest peak sets this limit, so δ must shrink as λ grows.',
    },
  ],
} satisfies Lesson;
