import type { Scene } from '../../scene/schema';
import { settingPaths, valueAt } from '../../scene/settings';
import { formatNumber } from '../../view/format';
import { settingName } from '../controls/setting';
import { isSettingPath, settingFor } from '../controls/settings-table';

export interface Difference {
  name: string;
  /** Absent for a setting too long to spell out. */
  values?: [string, string];
}

const OTHER_NAMES: Record<string, string> = {
  seed: 'Seed',
  'anneal.lambda.points': 'The curve of λ',
  'anneal.delta.points': 'The curve of δ',
  'target.modes': 'The modes',
  'target.text': 'The formula',
};

/** The settings in which two scenes differ, leaving out those that neither run reads. */
export function differences(a: Scene, b: Scene): Difference[] {
  const sameKind = a.target.kind === b.target.kind;
  const changed = settingPaths(a).filter(
    (path) =>
      (sameKind || !path.startsWith('target.')) &&
      JSON.stringify(valueAt(a, path)) !== JSON.stringify(valueAt(b, path)),
  );
  const described = changed.flatMap((path): Difference[] => {
    const setting = isSettingPath(path) ? settingFor(path, b) : undefined;
    if (setting && !setting.applies(a) && !setting.applies(b)) return [];
    const name = setting ? settingName(setting) : (OTHER_NAMES[path] ?? path.split('.').at(-1)!);
    const [first, second] = [a, b].map((scene) => {
      const value = valueAt(scene, path);
      if (typeof value === 'number') return formatNumber(value, 6);
      return setting?.kind === 'choice'
        ? setting.choices.find((choice) => choice.value === value)?.label
        : undefined;
    });
    return [{ name, values: first && second ? [first, second] : undefined }];
  });
  return sameKind ? described : [{ name: 'The target' }, ...described];
}
