import type { ComponentType } from 'react';
import type { Scene } from '../../scene/schema';
import { always, type NumberSetting, type Setting } from '../controls/setting';

/** What a kind of target adds to the page around the stage. */
export interface TargetPage {
  /** Its controls, by dotted path. */
  settings: Record<string, Setting>;
  /** With a title they stand open above the method's. Otherwise they are folded with the sizes. */
  groupTitle?: string;
  /** Shown under the target's name, while the scene's target is of this kind. It may be `lazy`. */
  Editor?: ComponentType;
  /** True if the editor is typed in, so that no line above it may come and go. */
  isTyped?: boolean;
  /** A card in the gallery that starts one's own. */
  starter?: { title: string; text: string; scene: Scene; start(): void };
  /** Settings to sweep before the method's own. */
  sweeps?: string[];
}

export const DIMENSION: NumberSetting = {
  kind: 'number',
  label: 'Dimension',
  symbol: 'd',
  help: 'Coordinates in each point.',
  range: [2, 128],
  log: true,
  multiple: 1,
  applies: always,
};
