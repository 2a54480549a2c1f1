import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { runnerImport } from 'vite';
import { launchOptions } from '../../src/tasks/browser.js';
import { withSite } from '../harness/site.js';
import { watchBuffers } from '../harness/watch-buffers.js';

const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
const load = async (path) => (await runnerImport(path)).module;

/** Runs a heavy form of mixture-20 to its end in the page, and reports what the page shows. */
async function runInPage(url, name, changes) {
  const { presetScene } = await load('./src/scene/presets.ts');
  const { encodeLink } = await load('./src/scene/link.ts');
  const browser = await chromium.launch(launchOptions({ webgpu: true }));
  try {
    // With reduced motion nothing plays, and the end is shown when it is ready.
    const page = await browser.newPage({ serviceWorkers: 'block', reducedMotion: 'reduce' });
    page.setDefaultTimeout(0);
    await page.goto(url + encodeLink({ scene: presetScene('mixture-20', changes), engine: 'gpu' }));
    const start = page.getByRole('button', { name: 'Run it' });
    await start.waitFor();
    const sampler = page.workers().find((worker) => worker.url().includes('sampler'));
    await sampler.evaluate(watchBuffers);
    await start.click();
    const started = performance.now();
    await page.locator('[data-phase=done], [data-phase=failed]').waitFor();
    const seconds = (performance.now() - started) / 1000;

    const { peak } = await sampler.evaluate(() => globalThis.bufferBytes);
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
    const path = join(tmpdir(), `almc-ode-${name}.png`);
    await page.screenshot({ path });
    const shown = await page
      .locator('[role=alert], .headline, .results table, figcaption .legend')
      .allInnerTexts();
    console.log(
      `${name}: ${seconds.toFixed(0)} s, ${megabytes(peak)} of GPU buffers, ${megabytes(usedSize + backingStorageSize)} kept by the page. Its picture is ${path}`,
    );
    for (const text of shown) console.log(`  ${text.replace(/\s+/g, ' ')}`);
  } finally {
    await browser.close();
  }
}

export const million = () =>
  withSite((url) => runInPage(url, 'million', { particles: 1e6, samples: 1e6 }));

/** The paper's 10,000 steps of 10,000 particles. AIS keeps that to minutes in software. */
export const long = () =>
  withSite((url) =>
    runInPage(url, 'long', { anneal: { weighting: 'ais', moves: 1, steps: 10_000 } }),
  );
