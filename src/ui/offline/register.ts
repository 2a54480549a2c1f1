import { useLayout } from '../state/layout-store';
import { useRun } from '../state/run-store';
import { hasOtherTabs } from './hand-over';

/** The download starts when the first run has ended, and after this long at the latest. */
const LONGEST_WAIT_MS = 10_000;
const CHECK_EVERY_MS = 60 * 60 * 1000;

/** Keeps the page for offline use, where the browser allows it. */
export function registerOffline(): void {
  // Plain http has no service workers, a sandboxed frame throws, and a server may be away.
  if (import.meta.env.PROD) keepOffline().catch(() => {});
}

async function keepOffline(): Promise<void> {
  if (!navigator.serviceWorker) return;
  await firstRunOver();
  const { Workbox } = await import('workbox-window');
  const workbox = new Workbox('./sw.js');
  workbox.addEventListener('waiting', () => useLayout.setState({ update: 'ready' }));
  await workbox.register({ immediate: true });
  const check = () => void workbox.update().catch(() => {});
  check();
  setInterval(check, CHECK_EVERY_MS);
  addEventListener('online', check);
}

/** The page that then opens hands over to the waiting release. */
export async function applyUpdate(): Promise<void> {
  if (await hasOtherTabs()) useLayout.setState({ update: 'shared' });
  else location.reload();
}

function firstRunOver(): Promise<void> {
  let unsubscribe: () => void;
  return new Promise<void>((resolve) => {
    setTimeout(resolve, LONGEST_WAIT_MS);
    unsubscribe = useRun.subscribe(({ run }) => run && run.status !== 'running' && resolve());
  }).then(() => unsubscribe());
}
