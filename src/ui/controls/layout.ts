import type { Scene } from '../../scene/schema';
import { METHOD_PAGES } from '../methods/method-pages';
import { pageOf } from '../targets/target-pages';
import { controlApplies, isControlId, type ScheduleId, type SettingPath } from './settings-table';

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

/** The controls that apply to a scene: its target's own, those shown at first, and folded groups. */
export function layoutFor(scene: Scene) {
  const [method, target] = [METHOD_PAGES[scene.method], pageOf(scene.target)];
  const { first, folded } = method.layout ?? { first: Object.keys(method.settings), folded: [] };
  const applying = (ids: string[]) =>
    ids.filter(isControlId).filter((id) => controlApplies(id, scene));
  const own = applying(Object.keys(target.settings));
  const sizes = ['method', 'samples', ...(target.groupTitle ? [] : own)];
  const groups = [{ title: 'Method and size', ids: sizes }, ...folded].map(({ title, ids }) => ({
    title,
    ids: applying(ids),
  }));
  return {
    target: target.groupTitle ? [{ title: target.groupTitle, ids: own }] : [],
    first: applying(first),
    folded: groups.filter(({ ids }) => ids.length > 0),
  };
}
