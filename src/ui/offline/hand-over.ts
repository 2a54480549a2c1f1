/** How long an opening page stays blank for a new release, before it shows the one it has. */
const LONGEST_HAND_OVER_MS = 5000;

const scope = () => new URL('./', location.href).href;
const tabLock = () => `almc-ode-tab ${scope()}`;

/**
 * Lets a waiting release take over, and says whether it has. Call it before the page fetches
 * anything: a request that wakes the old worker makes Chromium put this off for five minutes.
 */
export async function handOverToWaitingRelease(): Promise<boolean> {
  try {
    const counted = countThisTab().catch(() => {});
    if (!navigator.serviceWorker.controller) return false;
    const deadline = AbortSignal.timeout(LONGEST_HAND_OVER_MS);
    return await new Promise((resolve, reject) => {
      deadline.addEventListener('abort', () => resolve(false));
      counted.then(() => handOver(deadline)).then(resolve, reject);
    });
  } catch {
    // Plain http has no service workers, and a sandboxed frame throws.
    return false;
  }
}

/** A new release would take the old one's files from under them. */
export async function hasOtherTabs(): Promise<boolean> {
  const { held = [] } = await navigator.locks.query();
  return held.filter(({ name }) => name === tabLock()).length > 1;
}

function countThisTab(): Promise<unknown> {
  return new Promise((held, refused) => {
    navigator.locks.request(tabLock(), { mode: 'shared' }, () => new Promise(held)).catch(refused);
  });
}

async function handOver(deadline: AbortSignal): Promise<boolean> {
  const { serviceWorker } = navigator;
  const known = await serviceWorker.getRegistration();
  const waiting = known?.scope === scope() && known.waiting;
  if (!waiting || (await hasOtherTabs()) || deadline.aborted) return false;
  waiting.postMessage({ type: 'SKIP_WAITING' });
  await new Promise((changed) => serviceWorker.addEventListener('controllerchange', changed));
  return true;
}
