import { startPainter } from '../stage/painter';
import { startBackdrop } from '../state/backdrop';
import { startImportedScore } from '../state/imported-score';
import { useLayout } from '../state/layout-store';
import { setSuspended, startPlayer } from '../state/playback';
import { startRunController } from '../state/run-controller';
import { trackPointer } from '../state/scene-store';
import { followTheme } from '../state/theme';
import { syncWithAddress } from '../state/url-sync';
import { onPageKey } from '../timeline/keys';

/** Starts everything that lives as long as the page does. */
export function start(root: Element): void {
  followTheme();

  startBackdrop();
  startRunController();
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
  const update = () => setSuspended(document.hidden || !isOnScreen);
  document.addEventListener('visibilitychange', update);
  new IntersectionObserver((entries) => {
    isOnScreen = entries[entries.length - 1].isIntersecting;
    update();
  }).observe(root);
  update();
}
