import { withSite } from '../harness/site.js';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../src/tasks/browser.js';

const LOADS = 5;
const VISITS = [
  { name: 'WebGPU', webgpu: true },

  { name: 'CPU', webgpu: false },
];

/** Runs in the page from its first moment, and notes when things happen. */
function watch() {
  const seen = (window.seen = {});
  new MutationObserver(() => {
    const has = (selector) => document.querySelector(selector) !== null;

    if (has('[aria-label=Time]:not([aria-valuenow="0"])')) seen.moving ??= performance.now();
    if (has('[data-status=done]')) seen.computed ??= performance.now();
  }).observe(document, { subtree: true, childList: true, attributes: true });
}

/** A first visit in a new browser, so that no shader or file is cached. */
async function firstVisit(url, { webgpu }) {
  const browser = await chromium.launch(launchOptions({ webgpu }));
  try {
    // The offline copy is fetched later, in the background, and is no part of the first download.
    const context = await browser.newContext({
      serviceWorkers: 'block',
      viewport: { width: 1280, height: 720 },
    });
    // Lets the browser itself finish starting, which on a software adapter takes over a second.
    const page = await context.newPage();
    await page.screenshot();
    await page.waitForTimeout(2000);
    const files = new Set();
    context.on('request', (request) => files.add(request.url().split('#')[0]));

    await page.addInitScript(watch);
    await page.goto(url);
    await page.locator('[data-phase=done]').waitFor({ timeout: 120_000 });
    const bodies = [...files]
      .filter((file) => file.startsWith(url))
      .map(async (file) => (await fetch(file)).arrayBuffer());
    const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
    return { ...(await page.evaluate(() => window.seen)), bytes };
  } finally {
    await browser.close();
  }
}

const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;

export const page = () => withSite(measurePage);

async function measurePage(url) {
  console.log(`The median of ${LOADS} visits, and the worst in brackets.\n`);
  console.log('| Engine | First moving picture | Run computed | Download, gzipped |');
  console.log('| --- | --- | --- | --- |');
  for (const kind of VISITS) {
    const visits = [];
    for (let load = 0; load < LOADS; load++) visits.push(await firstVisit(url, kind));
    const sorted = (key) => visits.map((visit) => visit[key]).sort((a, b) => a - b);
    const median = (key) => sorted(key)[LOADS >> 1];
    const cell = (key, format) => `${format(median(key))} (${format(sorted(key).at(-1))})`;
    const cells = [
      kind.name,
      cell('moving', seconds),
      cell('computed', seconds),

      `${Math.round(median('bytes') / 1000)} kB`,
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
