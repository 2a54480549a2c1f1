// The GPU engine in Chromium. The measuring itself is in ../harness/in-browser.js.
import { chromium } from '@playwright/test';
import { launchOptions } from '../../src/tasks/browser.js';
import { withSite } from '../harness/site.js';

const HARNESS = 'bench/harness/in-browser.html';
const HARNESS_CONFIG = {
  configFile: false,
  build: { rollupOptions: { input: HARNESS } },
  // Cross-origin isolation lets the Wasm peers use every core.
  preview: {
    headers: {
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    },
  },
};

const inBrowser = (section) => (options) =>
  withSite(async (url) => {
    const browser = await chromium.launch(launchOptions({ webgpu: true }));
    try {
      const page = await browser.newPage();
      await page.exposeFunction('report', console.log);
      await page.goto(url + HARNESS);
      console.log(`Chromium ${browser.version()}`);
      const settings = { dimension: options.dimension, ownOnly: options['own-only'] };
      await page.evaluate((request) => window.measure(...request), [section, settings]);
    } finally {
      await browser.close();
    }
  }, HARNESS_CONFIG);

export const flags = { dimension: { type: 'string' }, 'own-only': { type: 'boolean' } };

export const kernels = inBrowser('kernels');
export const profile = inBrowser('profile');
export const scaling = inBrowser('scaling');
export const cancelling = inBrowser('cancelling');
