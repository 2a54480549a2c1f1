import { max, median, sum } from 'd3-array';
import { lazy } from 'react';
import { formatNumber, formatPercent } from '../../../view/format';
import { freezeLambdas } from '../../path/freezes';
import { gaugesOf, stepCosts } from '../../path/hardness';
import type { Finished, Lesson } from '../lesson';
import { measured, tex } from '../markup';
import { annealFrames, shareError } from '../measures';
import { ANNEAL_END, changed, TWENTY_PEAKS } from '../scenes';

const UNDER_AIS = changed(TWENTY_PEAKS, { particles: 600, anneal: { weighting: 'ais' } });

const figure = lazy(async () => ({
  default: (await import('../../path/HardnessChart')).HardnessChart,
}));

/** The share of the whole cost that the dearest step takes. */
export function dearestShare({ frames }: Finished) {
  const costs = stepCosts(gaugesOf(frames));
  return (max(costs) ?? NaN) / sum(costs);
}

/** Modes that never freeze count as freezing at λ = 1. */
export function halfFrozenAt(run: Finished) {
  const centres = run.score.coverage.modes.map(({ centre }) => centre);
  return median(freezeLambdas(annealFrames(run), centres), (lambda) => lambda ?? 1)!;
}

export default {
  title: 'Where the path is hard',
  summary: 'What a step costs, and how to balance a schedule.',
  steps: [
    {
      title: 'Hardness',
      text: tex`Here the weights are those of annealed importance sampling (AIS). A rise $\Delta\lambda$ multiplies each [particles: particle’s] weight by $(\rho/\pi_0)^{\Delta\lambda}$. The more that ratio differs between particles, the harder the path is there.`,
      equation: tex`h(\lambda) = \operatorname{sd}\bigl[\log\truth{\rho}(\particles{x}) - \log\pi_0(\particles{x})\bigr]`,
      scene: UNDER_AIS,
      play: { to: ANNEAL_END },
      figure,
      reading({ frames }) {
        const [first, last] = [0, -1].map((at) =>
          formatNumber(gaugesOf(frames).at(at)!.hardness, 2),
        );
        return measured`The hardness is ${first} at λ = 0, and ${last} at λ = 1.`;
      },
      task: 'Widen the start. Which end of the path gets harder?',
      controls: ['reference.scale'],
    },
    {
      title: 'Balance the steps',
      text: tex`A step adds variance to the log weights. The total is least when every step costs the same, so λ should creep where $h$ is large. A linear λ does not: its first step leaps over nearly all of the hard part.`,
      equation: tex`\text{cost of a step} = \bigl(\Delta\lambda\; h(\lambda)\bigr)^2`,
      scene: changed(UNDER_AIS, { anneal: { lambda: { shape: 'linear' } } }),
      play: { to: ANNEAL_END },
      reading: (run) =>
        measured`The dearest of ${run.scene.anneal.steps} steps takes ${formatPercent(dearestShare(run))} of the whole cost. The standard error of log Z is ${formatNumber(run.result.logZStandardError!, 2)}.`,
      task: 'Press Balance, and watch the costs level out. Then drag a point, and try to do better.',
      controls: ['anneal.lambda'],
    },
    {
      title: 'Split, then frozen',
      text: 'As λ rises, valleys open and the [density: modes] split off. For a while [particles: particles] still cross them, which mends any error in the shares. Then they stop, and the shares freeze: from there on, luck in the weights is never put right.',
      scene: UNDER_AIS,
      play: { to: ANNEAL_END, speed: 0.6 },
      figure,
      reading: (run) =>
        measured`Half of the shares have frozen by λ = ${formatNumber(halfFrozenAt(run), 2)}. In the end, ${shareError(run)} of the samples are in the wrong peak.`,
      task: 'Drag the timeline from mark to mark. Which peaks split off first: the lone ones, or those with a close neighbour?',
    },
  ],
} satisfies Lesson;
