import { METHODS } from '../../methods/methods';
import type { MethodName } from '../../scene/method-settings';
import type { Scene } from '../../scene/schema';
import { valueAt } from '../../scene/settings';
import { formatCount } from '../../view/format';
import { isSettingPath, settingFor } from '../controls/settings-table';
import { METHOD_PAGES } from '../methods/method-pages';
import { sizedForDevice } from '../state/device-size';
import { deviceProfile } from '../state/run-store';

/** The scene, cut to sizes at which this device finishes several runs soon. */
export const quickSize = (scene: Scene): Scene =>
  Object.values(METHOD_PAGES).reduce(
    (cut, page) => page.quickSize?.(cut, deviceProfile()) ?? cut,
    sizedForDevice(scene),
  );

/** What `quickSize` cuts that matters to these methods, as phrases: "1,000 of 4,096 samples". */
export function reductions(scene: Scene, methods: readonly MethodName[]): string[] {
  const quick = quickSize(scene);
  const paths = new Set(methods.flatMap((method) => METHODS[method].sizes));
  return [...paths].filter(isSettingPath).flatMap((path) => {
    const [cut, full] = [quick, scene].map((of) => valueAt(of, path) as number);
    const name = settingFor(path, scene).label.toLowerCase();
    return cut < full ? [`${formatCount(cut)} of ${formatCount(full)} ${name}`] : [];
  });
}
