import { pointAt } from '../../../numerics/points';
import { INTERPOLANTS } from '../../../sampler/interpolants';
import type { Frame } from '../../../sampler/run-types';
import { formatNumber } from '../../../view/format';
import type { Finished, Lesson } from '../lesson';
import { measured, tex } from '../markup';
import { modesReached, pointsOf } from '../measures';
import { changed, fewPeaks, FLOW_START, TWENTY_PEAKS } from '../scenes';

const THREE_PEAKS = fewPeaks(
  [
    { mean: [-3, -1], sd: 0.4, weight: 1 },
    { mean: [3, -1.5], sd: 0.4, weight: 1 },
    { mean: [0.5, 3], sd: 0.4, weight: 1 },
  ],
  { particles: 300, samples: 200, anneal: { steps: 12 }, flow: { steps: 32 } },
);

/** This one starts near the middle, and has far to go. */
const MARKED = 10;

const brief = (value: number) => formatNumber(value, 2);

function landing({ result }: Finished) {
  const [x, y] = pointAt(result.samples, MARKED);
  return measured`The sample that we marked ends at ${`(${formatNumber(x)}, ${formatNumber(y)})`}.`;
}

function blendNow(frame: Frame, { scene }: Finished) {
  if (frame.phase !== 'flow') return null;
  const { alpha, beta } = INTERPOLANTS[scene.flow.interpolant];
  return measured`At the playhead, α = ${brief(alpha(frame.t))} and β = ${brief(beta(frame.t))}.`;
}

export const farthest = ({ result }: Finished) =>
  pointsOf(result.samples).reduce((most, x) => Math.max(most, Math.hypot(...x)), 0);

export default {
  title: 'The flow',
  summary: 'A weighted pull, three interpolants, the noise ε leaves, and MC-ODE.',
  steps: [
    {
      title: 'A weighted pull',
      text: tex`The [particles: particles] now stand still, and steer [samples: fresh Gaussian points]. Each point heads for $\particles{D}$, an average of the particles by weight and by nearness $g_t$. Near $t = 0$ all of them pull; near $t = 1$, only the closest.`,
      equation: tex`\particles{D}(\samples{x}) = \frac{\sum_i \particles{w_i}\,g_t(\samples{x}, \particles{x_i})\,\particles{x_i}}{\sum_i \particles{w_i}\,g_t(\samples{x}, \particles{x_i})}`,
      scene: THREE_PEAKS,
      selection: { kind: 'sample', index: MARKED },
      play: { from: FLOW_START, to: { phase: 'flow', progress: 0.5 }, speed: 0.3 },
      reading: landing,
      task: 'Click other orange points, and drag the timeline. When does each one choose its peak?',
    },
    {
      title: 'Three interpolants',
      text: tex`The flow matches a blend of noise $z$ and a [truth: target draw], as the noise’s part α falls from 1 to 0 and β rises. The three usual blends trace different paths, but they are one flow on different clocks and scales.`,
      equation: tex`\samples{x_t} = \alpha(t)\,z + \beta(t)\,\truth{x_1}`,
      scene: changed(THREE_PEAKS, { flow: { interpolant: 'linear' } }),
      selection: { kind: 'sample', index: MARKED },
      play: { from: FLOW_START, speed: 0.7 },
      reading: landing,
      atPlayhead: blendNow,
      task: 'Try all three. The marked path bends, and its end stays put.',
      controls: ['flow.interpolant'],
    },
    {
      title: 'The noise that ε leaves',
      text: tex`The velocity divides by α, so the paper’s equal Euler steps stop at $t = 1 - \varepsilon$. That sounds close, but Föllmer’s blend still holds noise there: at ε = 0.01, more than the [truth: peaks’ own width] of 0.1.`,
      equation: tex`\alpha(1-\varepsilon) \approx \sqrt{2\varepsilon}`,
      scene: changed(TWENTY_PEAKS, {
        particles: 500,
        samples: 300,
        flow: { integrator: 'euler', steps: 100 },
      }),
      play: { from: FLOW_START },
      reading({ frames, score }) {
        const last = frames.at(-1)!;
        const noise = last.phase === 'flow' ? last.sigma : NaN;
        return measured`Noise of ${brief(noise)} is left, and the samples’ peaks are ${brief(score.metrics.modeWidth?.value ?? NaN)} times their true width.`;
      },
      task: 'Lower ε. Then choose Exponential, whose steps shrink with the noise.',
      controls: ['flow.integrator', 'flow.epsilon'],
    },
    {
      title: 'Why anneal at all?',
      text: 'MC-ODE runs the same flow with no particles. Each [samples: point] estimates its pull from Gaussian draws around itself. It starts near the origin, its draws never land on a [truth: far peak], and so nothing pulls it there.',
      equation: tex`y_j = t\,\samples{x} + \sqrt{1-t^2}\,z_j`,
      scene: changed(TWENTY_PEAKS, { method: 'mc-ode', samples: 300, mcOde: { steps: 50 } }),
      reading: (run) =>
        measured`The samples reach ${modesReached(run)} peaks. None is farther than ${brief(farthest(run))} from the origin.`,
      task: 'Give it ten times the draws. How much farther does it see?',
      controls: ['mcOde.draws'],
    },
  ],
} satisfies Lesson;
