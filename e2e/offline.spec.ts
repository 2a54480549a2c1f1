import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, test, type Page } from '@playwright/test';
import { encodeLink } from '../src/scene/link';
import { button, tinyScene, waitUntilDone } from './page';

test.use({ serviceWorkers: 'allow' });

const LINK = encodeLink({ scene: tinyScene('mixture-20', { particles: 30, samples: 20 }) });
const FOLDER = '/course/sampler/';

/** Serves the built page from a sub-path. It can publish a new release, and go away. */
async function startSite(baseURL: string) {
  const site = { url: '', release: 1, isUp: true, close: () => server.close() };
  const server = createServer(async ({ url = '' }, response) => {
    if (!site.isUp || !url.startsWith(FOLDER)) return void response.destroy();
    const path = url.slice(FOLDER.length).split('?')[0] || 'index.html';
    const built = await fetch(baseURL + path);
    let body: Buffer | string = Buffer.from(await built.arrayBuffer());
    if (path === 'index.html') body = `${body}`.replace('<title>', `<title>${site.release} `);
    if (path === 'sw.js')
      body = `${body}`.replace(/"index.html",revision:"/, (entry) => entry + site.release);
    const type = built.headers.get('content-type') ?? '';
    response.writeHead(built.status, { 'content-type': type, 'cache-control': 'no-store' });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  site.url = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  return site;
}

const comeOnline = (page: Page) => page.evaluate(() => dispatchEvent(new Event('online')));
const hasWaitingRelease = (page: Page) =>
  page.evaluate(async () => Boolean((await navigator.serviceWorker.getRegistration())?.waiting));
const countTabs = (page: Page) =>
  page.evaluate(async () => {
    const { held } = await navigator.locks.query();
    return held.filter(({ name }) => name.startsWith('almc-ode-tab')).length;
  });

async function publish(page: Page, site, release: number) {
  Object.assign(site, { isUp: true, release });
  await expect(async () => {
    await comeOnline(page);
    expect(await hasWaitingRelease(page)).toBe(true);
  }).toPass({ intervals: [300] });
}

test('one visit is enough to work offline, and a new release waits its turn', async ({
  page,
  context,
  baseURL,
}) => {
  const site = await startSite(baseURL!);
  try {
    await page.goto(site.url + LINK);
    await page.waitForFunction(() => navigator.serviceWorker.controller);

    // Lessons, KaTeX and its fonts were never asked for while the site was up.
    site.isUp = false;
    await page.goto(`${site.url}?from=slides#lesson=3`);
    await expect(page.locator('.lesson-reading')).toContainText('will drift');
    const fonts = await page.evaluate(() => document.fonts.load('italic 1em KaTeX_Math'));
    expect(fonts).toHaveLength(1);

    await publish(page, site, 2);
    await expect(page.getByText('A new version is ready')).toBeHidden();
    await page.evaluate((hash) => (location.hash = hash), LINK);
    await expect(page.getByText('A new version is ready')).toBeVisible();

    const other = await context.newPage();
    await other.goto(site.url + LINK);
    await other.locator('[data-phase][data-engine]').waitFor();
    expect(await countTabs(page)).toBe(2);
    await button(page, 'Reload').click();
    await expect(page.getByText('other tabs first')).toBeVisible();
    await expect(page).toHaveTitle(/^1 /);
    await expect(other).toHaveTitle(/^1 /);
    await other.close();
    // The browser lets go of a closed tab's lock a moment later.
    await expect.poll(() => countTabs(page)).toBe(1);

    await button(page, 'Reload').click();
    await expect(page).toHaveTitle(/^2 /);
    await waitUntilDone(page);
  } finally {
    site.close();
  }
});

test('a reload brings a waiting release before the page starts, and never after', async ({
  page,
  baseURL,
}) => {
  const site = await startSite(baseURL!);
  // Holds back the page's word to the waiting worker, as a busy browser would.
  await page.addInitScript(() => {
    const { postMessage } = ServiceWorker.prototype;
    ServiceWorker.prototype.postMessage = function (message) {
      if (message.type !== 'SKIP_WAITING') return postMessage.call(this, message);
      sessionStorage.hadStarted = Boolean(document.querySelector('#root > *'));
      if (!sessionStorage.isBusy) postMessage.call(this, message);
    };
  });
  try {
    await page.goto(site.url + LINK);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await publish(page, site, 2);
    await page.reload({ waitUntil: 'commit' });
    await expect(page).toHaveTitle(/^2 /);
    await waitUntilDone(page);
    expect(await page.evaluate(() => sessionStorage.hadStarted)).toBe('false');
    await expect(page.locator('link[rel=icon]')).toHaveAttribute('href', /^data:image\/svg/);

    await publish(page, site, 3);
    await page.evaluate(() => (sessionStorage.isBusy = true));
    await page.reload({ waitUntil: 'commit' });
    await waitUntilDone(page);
    await expect(page.getByText('A new version is ready')).toBeVisible();
    // The switch itself is imitated, since the browser may put it off under a page in use.
    const reloads = await page.evaluate(async () => {
      let count = 0;
      navigation.onnavigate = (event) => {
        if (event.navigationType !== 'reload') return;
        event.preventDefault();
        count++;
      };
      navigator.serviceWorker.dispatchEvent(new Event('controllerchange'));
      await new Promise((resolve) => setTimeout(resolve));
      navigation.onnavigate = null;
      return count;
    });
    expect(reloads).toBe(0);
    await expect(page).toHaveTitle(/^2 /);

    await page.evaluate(() => delete sessionStorage.isBusy);
    await button(page, 'Reload').click();
    await expect(page).toHaveTitle(/^3 /);
  } finally {
    site.close();
  }
});

test('on plain http the page runs, and says why it cannot make a video', async ({
  page,
  baseURL,
}) => {
  const errors: string[] = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  await page.context().route('http://lecture.test/**', async (route) => {
    const url = route.request().url().replace('http://lecture.test/', baseURL!);
    await route.fulfill({ response: await route.fetch({ url }) });
  });
  await page.goto(`http://lecture.test/${LINK}`);
  await waitUntilDone(page);
  await button(page, 'Video').click();
  await button(page, 'Export video').click();
  await expect(page.getByRole('alert')).toContainText('only on https');
  expect(errors).toEqual([]);
});
