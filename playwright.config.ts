import { defineConfig } from '@playwright/test';
import { launchOptions } from './src/tasks/browser.js';

const {
  /** A server that is already running. Nothing is built or started. */
  E2E_URL,
  E2E_PORT = '4273',
  /** A folder for this run's page and results, so that several runs can share a checkout. */
  E2E_DIR,
  /** Set when the page is already built. */
  E2E_BUILT,
  /** Set to run e2e/extended, which is too slow for every commit, in place of the rest. */
  E2E_EXTENDED,
} = process.env;

const baseURL = E2E_URL ?? `http://127.0.0.1:${E2E_PORT}/`;
const outDir = JSON.stringify(E2E_DIR ? `${E2E_DIR}/page` : 'dist/page');
const build = `npx vite build --logLevel error --emptyOutDir --outDir ${outDir}`;
const serve = `npx vite preview --host 127.0.0.1 --port ${E2E_PORT} --strictPort --outDir ${outDir}`;

export default defineConfig({
  testDir: 'e2e',
  ...(E2E_EXTENDED
    ? { testMatch: 'extended/**/*.spec.ts', timeout: 900_000 }
    : { testMatch: '*.spec.ts', testIgnore: 'extended/**', timeout: 120_000 }),
  outputDir: E2E_DIR ? `${E2E_DIR}/results` : 'test-results',
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  // The software adapter already uses every core.
  workers: 1,
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1280, height: 720 },
    screenshot: 'only-on-failure',
    serviceWorkers: 'block',
  },
  // A test runs without WebGPU unless it is tagged @webgpu, or @both.
  projects: [
    {
      name: 'webgpu',
      grep: /@webgpu|@both/,
      use: { launchOptions: launchOptions({ webgpu: true }) },
    },
    {
      name: 'no-webgpu',
      grepInvert: /@webgpu/,
      use: { launchOptions: launchOptions({ webgpu: false }) },
    },
  ],
  webServer: E2E_URL
    ? undefined
    : { command: E2E_BUILT ? serve : `${build} && ${serve}`, url: baseURL, timeout: 300_000 },
});
