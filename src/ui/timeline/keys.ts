import { followsTimeline, useLayout } from '../state/layout-store';
import { seek, stepBy, togglePlay } from '../state/playback';
import { redo, undo } from '../state/scene-store';

const STEPS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };
const SLIDER_STEPS: typeof STEPS = {
  ...STEPS,
  ArrowDown: -1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};

const TYPING = 'textarea, input[type="text"], [contenteditable]';
const USES_ARROWS = `${TYPING}, input, select, [role="slider"], [role="tab"], [role="radio"]`;
const USES_SPACE = `${TYPING}, input:not([type="range"]), select, button, summary, [role="button"]`;

/** Moves the cursor if the key is one that does, and says whether it was. */
export function stepWithKey(key: string, onSlider = false): boolean {
  const steps = (onSlider ? SLIDER_STEPS : STEPS)[key];
  if (steps) stepBy(steps);
  else if (key === 'Home' || key === 'End') seek(key === 'Home' ? 0 : Infinity);
  else return false;
  return true;
}

/** The keys that work anywhere on the page, unless the focused control has a use for them. */
export function onPageKey(event: KeyboardEvent): void {
  const { key, shiftKey, ctrlKey, metaKey, altKey, target } = event;
  const isIn = (selector: string) => target instanceof Element && target.closest(selector);
  if (event.defaultPrevented || altKey || isIn('dialog')) return;
  if (ctrlKey || metaKey) {
    const letter = key.toLowerCase();
    if (isIn(TYPING) || (letter !== 'z' && letter !== 'y')) return;
    (letter === 'y' || shiftKey ? redo : undo)();
  } else if (!followsTimeline(useLayout.getState().view) || shiftKey) return;
  else if (key === ' ' && !isIn(USES_SPACE)) togglePlay();
  else if (isIn(USES_ARROWS) || !stepWithKey(key)) return;
  event.preventDefault();
}
