import type { Scene } from '../../scene/schema';
import type { Run } from '../../view/recording';
import type { ControlGroup, Setting } from '../controls/setting';
import type { Series } from '../results/series';
import type { DeviceProfile } from '../state/device-profile';

/** What a method adds to the page around the stage. Its words and cost are in `src/methods`. */
export interface MethodPage {
  /** Its controls, by dotted path. They show only under this method. Methods may share a path. */
  settings: Record<string, Setting>;
  /** The controls that show at first, and groups that are folded. By default all show at first. */
  layout?: { first: string[]; folded: ControlGroup[] };
  /** True if it can fit its own reference, and so has the switch for that. */
  tunesItself?: boolean;
  /** Settings that show a clear effect when swept, the most telling first. */
  sweeps?: string[];
  /** Charts of what it reports at each step. */
  series?(run: Run): Series[];
  /** Cuts sizes of its own, so that this device finishes several runs soon. */
  quickSize?(scene: Scene, device: DeviceProfile): Scene;
}
