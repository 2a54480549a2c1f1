import { useLayout } from '../state/layout-store';
import { useRun } from '../state/run-store';

/** The download starts when the first run has ended, and after this long at the latest. */
const LONGEST_WAIT_MS = 10_000;
const CHECK_EVERY_MS = 60 * 60 * 1000;

const scope = () => new URL('./', location.href).href;
const tabLock = () => `almc-ode-tab ${scope()}`;

/** Keeps the page for offline use, where the browser allows it. */
export function registerOffline(): void {
  // Plain http has no service workers, a sandboxed frame throws, and a server may be away.
  if (import.meta.env.PROD) keepOffline().catch(() => {});
}

async function keepOffline(): Promise<void> {
  const { serviceWorker, locks } = navigator;
  if (!serviceWorker) return;
  await new Promise((held, refused) => {
    locks.request(tabLock(), { mode: 'shared' }, () => new Promise(held)).catch(refused);
  });
  // A page that is only now opening has nothing to lose by a reload.
  const known = await serviceWorker.getRegistration();
  if (known?.scope === scope() && known.waiting) await applyUpdate();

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

/** Reloads into the waiting release, unless that would take files from under another tab. */
export async function applyUpdate(): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  if (held.filter(({ name }) => name === tabLock()).length > 1)
    return useLayout.setState({ update: 'shared' });
  const waiting = (await navigator.serviceWorker.getRegistration())?.waiting;
  if (!waiting) return location.reload();
  waiting.addEventListener('statechange', () => waiting.state === 'activated' && location.reload());
  waiting.postMessage({ type: 'SKIP_WAITING' });
}

function firstRunOver(): Promise<void> {
  let unsubscribe: () => void;
  return new Promise<void>((resolve) => {
    setTimeout(resolve, LONGEST_WAIT_MS);
    unsubscribe = useRun.subscribe(({ run }) => run && run.status !== 'running' && resolve());
  }).then(() => unsubscribe());
}
