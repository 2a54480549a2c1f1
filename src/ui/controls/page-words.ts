import type { Scene } from '../../scene/schema';
import { isSettingPath, settingFor } from './settings-table';

/** The sampler names a setting by its path, and the page by its control's label. */
export const inPageWords = (message: string, scene: Scene) =>
  message.replace(/\w+(\.\w+)+/g, (path) =>
    isSettingPath(path) ? `“${settingFor(path, scene).label}”` : path,
  );
