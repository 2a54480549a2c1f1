import type { Scene } from '../../scene/schema';
import {
  controlApplies,
  type ControlId,
  type ScheduleId,
  type SettingPath,
} from './settings-table';

export interface ControlGroup {
  title: string;
  ids: ControlId[];
}

/** Shown under a schedule's plot, when its shape has them. */
export const SHAPE_PARAMETERS: Record<ScheduleId, SettingPath[]> = {
  'anneal.lambda': ['anneal.lambda.rate', 'anneal.lambda.start', 'anneal.lambda.conditionalEss'],
  'anneal.delta': [
    'anneal.delta.start',
    'anneal.delta.end',
    'anneal.delta.factor',
    'anneal.delta.acceptance',
  ],
};

const FIELD: ControlId[] = ['target.a', 'target.beta', 'target.dimension', 'target.tilt'];

const FIRST: ControlId[] = [
  'particles',
  'anneal.lambda',
  'anneal.delta',
  'anneal.steps',
  'hmc.stepSize',
  'hmc.leapfrogSteps',
  'hmc.burnIn',
  'mcOde.draws',
  'mcOde.steps',
  'mcOde.epsilon',
];

const FOLDED: ControlGroup[] = [
  { title: 'Method and size', ids: ['method', 'samples', 'target.dimension', 'kernels'] },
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
    ],
  },
];

/** The controls that apply to a scene: the field's own, those shown at first, and folded groups. */
export function layoutFor(scene: Scene) {
  const field = scene.target.kind === 'allen-cahn' ? FIELD : [];
  const shown = (id: ControlId) => controlApplies(id, scene) && !field.includes(id);
  const folded = FOLDED.map(({ title, ids }) => ({ title, ids: ids.filter(shown) }));
  return { field, first: FIRST.filter(shown), folded: folded.filter(({ ids }) => ids.length > 0) };
}
