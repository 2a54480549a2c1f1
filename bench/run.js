import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { launchOptions } from '../e2e/support/browser.js';

const USUAL = ['kernels', 'profile', 'scaling', 'cancelling', 'page'];
const SECTIONS = [...USUAL, 'million', 'long', 'gallery', 'departures'];

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    dimension: { type: 'string' },
    preset: { type: 'string' },
    'own-only': { type: 'boolean' },
    engine: { type: 'string', default: 'cpu' },
  },
});
const unknown = positionals.find((name) => !SECTIONS.includes(name));
if (unknown) {
  console.error(`Unknown section "${unknown}". Choose from: ${SECTIONS.join(', ')}.`);
  process.exit(2);
}

/** Builds a site into a temporary folder, and serves it on loopback while `use` runs. */
async function withSite({ build: settings, ...config }, use) {
  const outDir = mkdtempSync(join(tmpdir(), 'almc-ode-bench-'));
  const shared = {
    logLevel: 'error',
    ...config,
    build: { ...settings, outDir, emptyOutDir: true },
  };
  await build(shared);
  const server = await preview({
    ...shared,
    preview: { host: '127.0.0.1', port: 0, ...config.preview },
  });
  try {
    await use(server.resolvedUrls.local[0]);
  } finally {
    await server.close();
    rmSync(outDir, { recursive: true });
  }
}

const HARNESS = 'bench/sections/in-browser.html';
const harnessConfig = {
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

async function runSection(section) {
  if (section === 'gallery' || section === 'departures')
    return (await import('./sections/accuracy.js'))[section](options);
  if (section === 'page') return withSite({}, (await import('./sections/page.js')).measurePage);
  if (section === 'million' || section === 'long')
    return withSite({}, (await import('./sections/large.js'))[section]);
  return withSite(harnessConfig, async (url) => {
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
  });
}

for (const section of positionals.length > 0 ? positionals : USUAL) {
  console.log(`\n## ${section}\n`);
  await runSection(section);
}
