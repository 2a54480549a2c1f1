import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../e2e/support/browser.js';

const LOADS = 5;
const VISITS = [
  { name: 'WebGPU, in an open tab', webgpu: true },
  // The browser then draws a new window of its own on the same software adapter, as the page loads.
  { name: 'WebGPU, in a new window', webgpu: true, opensWindow: true },
  { name: 'CPU, in an open tab', webgpu: false },
];

/** Runs in the page from its first moment, and notes when things happen. */
function watch() {
  const seen = (window.seen = { longestTask: 0 });
  new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntries()) {
      if (startTime >= (seen.started ?? Infinity))
        seen.longestTask = Math.max(seen.longestTask, duration);
    }
  }).observe({ type: 'longtask' });
  new MutationObserver(() => {
    const has = (selector) => document.querySelector(selector) !== null;
    if (has('[data-engine][data-status=running]')) seen.started ??= performance.now();
    if (has('[aria-label=Time]:not([aria-valuenow="0"])')) seen.moving ??= performance.now();
    if (has('[data-status=done]')) seen.computed ??= performance.now();
  }).observe(document, { subtree: true, childList: true, attributes: true });
}

/** A first visit in a new browser, so that no shader or file is cached. */
async function firstVisit(url, { webgpu, opensWindow }) {
  const browser = await chromium.launch(launchOptions({ webgpu }));
  try {
    // The offline copy is fetched later, in the background, and is no part of the first download.
    const context = await browser.newContext({
      serviceWorkers: 'block',
      viewport: { width: 1280, height: 720 },
    });
    // Lets the browser itself finish starting, which on a software adapter takes over a second.
    const blank = await context.newPage();
    await blank.screenshot();
    await blank.waitForTimeout(2000);
    if (opensWindow) await blank.close();
    const files = new Set();
    context.on('request', (request) => files.add(request.url().split('#')[0]));
    const page = opensWindow ? await context.newPage() : blank;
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
// The browser reports only tasks of 50 ms or more.
const taskLength = (ms) => (ms > 0 ? `${Math.round(ms)} ms` : 'under 50 ms');

export async function measurePage(url) {
  console.log(`The median of ${LOADS} visits, and the worst in brackets.\n`);
  console.log(
    '| Engine | First moving picture | Run computed | Longest task | Download, gzipped |',
  );
  console.log('| --- | --- | --- | --- | --- |');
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
      cell('longestTask', taskLength),
      `${Math.round(median('bytes') / 1000)} kB`,
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
