import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { expect, test, type Page } from '@playwright/test';
import { encodeLink } from '../src/scene/link';
import { launchOptions } from '../src/tasks/browser.js';
import { app, caption, countPixels, stage, tinyScene, waitUntilDone } from './page';
import { SHORT_SCENE } from './sampler-worker';

const HOST = 'classroom.test';
const FOLDER = '/courses/sampling/';

// WebGPU is switched on, so that only the plain http address keeps it from the page.
const options = launchOptions({ webgpu: true });
test.use({
  launchOptions: {
    ...options,
    args: [...options.args, '--no-proxy-server', `--host-resolver-rules=MAP ${HOST} 127.0.0.1`],
  },
});

let server: Server;
const gzippedBytes = new Map<string, number>();

// A static host that has the page in a folder, and nothing anywhere else.
test.beforeAll(async ({ baseURL }) => {
  server = createServer(async ({ url = '' }, response) => {
    if (!url.startsWith(FOLDER)) return response.writeHead(404).end();
    const file = await fetch(baseURL + url.slice(FOLDER.length));
    const body = gzipSync(await file.arrayBuffer());
    gzippedBytes.set(url, body.length);
    const headers = {
      'content-type': file.headers.get('content-type')!,
      'content-encoding': 'gzip',
    };
    response.writeHead(file.status, headers).end(body);
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
});

test.afterAll(() => {
  server.closeAllConnections();
  server.close();
});

test.beforeEach(() => gzippedBytes.clear());

const homeAt = (host: string) =>
  `http://${host}:${(server.address() as AddressInfo).port}${FOLDER}`;

/** Everything that the page fetches unasked, with its workers and three. */
async function expectSmallDownload(page: Page) {
  await expect(page.locator('.target-picker path').first()).toBeAttached();
  const bytes = [...gzippedBytes.values()].reduce((sum, size) => sum + size);
  console.log(`The first download is ${Math.round(bytes / 1000)} kB.`);
  expect(bytes).toBeLessThan(500_000);
}

test('works from a folder of a plain-http host, under its policy, in 500 kB', async ({ page }) => {
  const home = homeAt(HOST);
  const problems: string[] = [];
  page.on('request', (request) => request.url().startsWith(home) || problems.push(request.url()));
  page.on('response', (response) => response.ok() || problems.push(response.url()));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));

  // At the first visit's size, whose sums load the Wasm assembler.
  const scene = { ...SHORT_SCENE, particles: 1000, samples: 1000 };
  await page.goto(home + encodeLink({ scene }));
  await waitUntilDone(page);
  await expect(stage(page)).toHaveAttribute('data-painter', 'webgl2');
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await expect(app(page)).toHaveAttribute('data-engine', 'cpu');
  await expect(page.getByRole('contentinfo')).toContainText('WebGPU needs https or localhost.');
  expect(await countPixels(page, 'samples')).toBeGreaterThan(1000);
  await expectSmallDownload(page);

  const crowded = { ...scene, particles: 4000, samples: 4000 };
  await page.goto(home + encodeLink({ scene: crowded }));
  await expect(caption(page)).toContainText('4,000');
  await waitUntilDone(page);
  await expect(caption(page)).toContainText('4,000 samples reach 20 of 20 modes');
  const hasHelpers = [...gzippedBytes.keys()].some((url) => url.includes('wasm-worker'));
  expect(hasHelpers).toBe(await page.evaluate(() => navigator.hardwareConcurrency > 1));

  await page.goto(home + encodeLink({ scene: tinyScene('banana') }));
  await expect(page.locator('.katex').first()).toBeVisible();
  await waitUntilDone(page);
  expect(problems).toEqual([]);

  const refused = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener('securitypolicyviolation', ({ blockedURI }) => resolve(blockedURI));
        setTimeout('window.evaluated = true');
      }),
  );
  expect(refused).toBe('eval');
});

test('stays within 500 kB on WebGPU', async ({ page }) => {
  await page.goto(homeAt('127.0.0.1') + encodeLink({ scene: SHORT_SCENE }));
  await waitUntilDone(page);
  await expect(app(page)).toHaveAttribute('data-engine', 'gpu');
  await expect(stage(page)).toHaveAttribute('data-painter', 'webgpu');
  await expectSmallDownload(page);
});
