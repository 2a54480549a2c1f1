import { formatPercent } from '../../../view/format';
import type { Finished, Lesson } from '../lesson';
import { measured, tex } from '../markup';
import { modesReached } from '../measures';
import { changed, fewPeaks } from '../scenes';

const FROM_NEARBY = fewPeaks(
  [
    { mean: [0, 0], sd: 1, weight: 1 },
    { mean: [11, 4], sd: 0.7, weight: 4 },
  ],
  {
    method: 'nuts',
    particles: 500,
    reference: { scale: 1 },
    rules: { budget: 40_000 },
    nuts: { chains: 4 },
  },
);

export const rHat = ({ result }: Finished) => Number(result.diagnostics.rhat);
export const farShare = ({ score }: Finished) => score.coverage.modes[1].share;

const shareReport = (run: Finished) =>
  measured`The samples reach ${modesReached(run)} peaks. The far one holds ${formatPercent(farShare(run))} of them, and ${formatPercent(run.score.coverage.modes[1].trueShare)} of the mass.`;

const chainsReport = (run: Finished) =>
  measured`R-hat is ${rHat(run).toFixed(3)}. ` + shareReport(run);

export default {
  title: 'A perfect R-hat',
  summary: 'Chains that agree can all miss the same mode.',
  steps: [
    {
      title: 'Four chains agree',
      text: tex`R-hat compares the spread of all the [particles: chains] together with the spread within each, after turning draws into ranks. Under 1.01 is taken as a pass. These four NUTS chains start near the origin, and agree. None has seen the [truth: far peak], which holds most of the mass.`,
      equation: tex`\hat R \approx \sqrt{\frac{\text{within} + \text{between}}{\text{within}}}`,
      scene: FROM_NEARBY,
      reading: chainsReport,
      task: 'Raise the budget. R-hat stays near 1, and the far peak stays empty.',
      controls: ['rules.budget'],
    },
    {
      title: 'A bad R-hat is better news',
      text: 'With more [particles: chains], started far apart, some fall into each [truth: peak], and R-hat raises the alarm. It cannot mend the shares. They follow where the chains began, since the chains all but never cross.',
      scene: changed(FROM_NEARBY, { reference: { scale: 12 }, nuts: { chains: 16 } }),
      reading: chainsReport,
      task: 'Narrow the start. How narrow can it be before the alarm goes quiet?',
      controls: ['reference.scale'],
    },
    {
      title: 'Search, then weigh',
      text: 'No test of the samples alone can see a peak that they never reached. A self-tuned run searches for [truth: peaks] first, and its [particles: weights] then give each its share. That is evidence, not proof: a peak with a tiny basin can hide from any method.',
      scene: changed(FROM_NEARBY, {
        method: 'almc-ode',
        reference: { kind: 'fitted' },
        rules: { budget: 0 },
        anneal: { lambda: { shape: 'adaptive' } },
      }),
      reading: shareReport,
      task: 'Draw new seeds on the timeline. The far peak’s share stays near its mass.',
      controls: ['particles'],
    },
  ],
} satisfies Lesson;
