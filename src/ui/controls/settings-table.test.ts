import { describe, expect, test } from 'vitest';
import { parseScene } from '../../scene/parse';
import { PRESETS, presetScene } from '../../scene/presets';
import { sceneSchema } from '../../scene/schema';
import { settingPaths, valueAt, withSetting } from '../../scene/settings';
import { layoutFor, SHAPE_PARAMETERS } from './layout';
import { controlApplies, isScheduleId, SETTING_PATHS, settingFor } from './settings-table';

/** Set by the target picker, its editors and the timeline. */
const ELSEWHERE = /^(version|seed|target\.(kind|modes|text|program|data|parameters.*|dimension))$/;

const offered = (scene) =>
  SETTING_PATHS.map((path) => ({ path, setting: settingFor(path, scene) })).filter(({ setting }) =>
    setting.applies(scene),
  );

/** The scene, and every scene that is one choice away from it. */
const variants = (scene) => [
  scene,
  ...offered(scene).flatMap(({ path, setting }) =>
    (setting.choices ?? [])
      .filter(({ applies }) => applies?.(scene) ?? true)
      .map(({ value }) => withSetting(scene, path, value)),
  ),
];

function shownPaths(scene) {
  const { target, first, folded } = layoutFor(scene);
  return [
    ...target.flatMap(({ ids }) => ids),
    ...first,
    ...folded.flatMap(({ ids }) => ids),
  ].flatMap((id) =>
    isScheduleId(id)
      ? [
          `${id}.shape`,
          `${id}.points`,
          ...SHAPE_PARAMETERS[id].filter((path) => controlApplies(path, scene)),
        ]
      : [id],
  );
}

describe('the controls', () => {
  const scenes = ['mixture-20', 'allen-cahn', 'banana', 'many-well'].map((name) =>
    presetScene(name),
  );

  test('reach every setting of every preset', () => {
    const reached = new Set(scenes.flatMap(variants).flatMap(shownPaths));
    const all = new Set(PRESETS.flatMap(({ scene }) => settingPaths(scene)));
    expect([...all].filter((path) => !reached.has(path) && !ELSEWHERE.test(path))).toEqual([]);
    expect(reached).toContain('target.dimension');
  });

  test('show each setting that applies exactly once, and no other', () => {
    for (const scene of scenes.flatMap(variants)) {
      const shown = shownPaths(scene).filter((path) => !path.endsWith('.points'));
      expect(shown.sort()).toEqual(
        offered(scene)
          .map(({ path }) => path)
          .sort(),
      );
    }
  });

  test('offer every choice that the format has', () => {
    for (const path of SETTING_PATHS) {
      const { choices } = settingFor(path, scenes[0]);
      if (!choices) continue;
      const schema = path.split('.').reduce((node, key) => node.shape[key], sceneSchema);
      expect(choices.map(({ value }) => value).sort()).toEqual([...schema.options].sort());
    }
  });

  test('give a valid scene for every choice and at both ends of every slider', () => {
    for (const scene of scenes.flatMap(variants)) expect(parseScene(scene)).toEqual(scene);
    for (const scene of scenes) {
      for (const { path, setting } of offered(scene)) {
        for (const end of setting.range ?? [])
          expect(valueAt(parseScene(withSetting(scene, path, end)), path)).toBe(end);
      }
    }
  });
});
