import { startPainter } from '../stage/painter-store';
import { startBackdrop } from '../state/backdrop-store';
import { watchHeadStart } from '../state/head-start';
import { startImportedScore } from '../state/imported-score';
import { useLayout } from '../state/layout-store';
import { usePlayback } from '../state/playback-store';
import { startPlayer } from '../state/player';
import { startRunner } from '../state/runner';
import { trackPointer } from '../state/scene-store';
import { followTheme } from '../state/theme-store';
import { syncWithAddress } from '../state/url-sync';
import { onPageKey } from '../timeline/keys';

/** Starts everything that lives as long as the page does. */
export function start(root: Element): void {
  followTheme();
  watchHeadStart();
  startBackdrop();
  startRunner();
  startPlayer();
  startPainter();
  startImportedScore();
  syncWithAddress();
  suspendWhileUnseen(root);
  useLayout.subscribe(({ presenting }) => root.toggleAttribute('data-presenting', presenting));
  addEventListener('keydown', onPageKey);
  addEventListener('pointerdown', () => trackPointer(true), { capture: true });
  for (const end of ['pointerup', 'pointercancel'])
    addEventListener(end, () => trackPointer(false));
}

function suspendWhileUnseen(root: Element): void {
  let isOnScreen = true;
  const update = () => usePlayback.setState({ suspended: document.hidden || !isOnScreen });
  document.addEventListener('visibilitychange', update);
  new IntersectionObserver((entries) => {
    isOnScreen = entries[entries.length - 1].isIntersecting;
    update();
  }).observe(root);
  update();
}
