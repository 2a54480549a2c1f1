import type { ControlGroup } from '../../controls/setting';
import { logZSeries, over, shareSeries } from '../../results/series';
import type { MethodPage } from '../method-page';
import { ANNEAL_SETTINGS } from './anneal-settings';
import { FLOW_SETTINGS } from './flow-settings';
import { SCHEDULE_SETTINGS } from './schedule-settings';
const FOLDED: ControlGroup[] = [
  { title: 'Starting Gaussian', ids: ['reference.kind', 'reference.scale', 'reference.centre'] },
  {
    title: 'Weights and resampling',
    ids: ['anneal.weighting', 'anneal.moves', 'anneal.resampling', 'anneal.essThreshold'],
  },
  {
    title: 'Langevin moves',
    ids: [
      'anneal.move',
      'anneal.driftClip',
      'anneal.delta.levels',
      'anneal.lambda.hold',
      'anneal.maxSteps',
    ],
  },
  {
    title: 'Flow',
    ids: [
      'flow.interpolant',
      'flow.integrator',
      'flow.steps',
      'flow.epsilon',
      'flow.start',
      'flow.finalMoves',
      'kernels',
    ],
  },
];

export const almcOde = {
  settings: { ...SCHEDULE_SETTINGS, ...ANNEAL_SETTINGS, ...FLOW_SETTINGS },
  layout: { first: ['particles', 'anneal.lambda', 'anneal.delta', 'anneal.steps'], folded: FOLDED },
  tunesItself: true,
  sweeps: ['reference.scale', 'particles'],
  series({ scene, frames, phases, truth }) {
    if (!phases.some(({ phase }) => phase === 'anneal')) return [];
    const ess = over(frames, 'anneal', (frame) => frame.ess / scene.particles);
    const logZ = over(frames, 'anneal', (frame) => frame.logZ);
    return [
      shareSeries('ESS', 'particles that count', 'particles', ess),
      logZSeries('mass at this λ', logZ, truth?.logZ),
    ];
  },
} satisfies MethodPage;
