import { defineConfig } from 'vitest/config';
import { dawnEnvironment } from './src/tasks/browser.js';

// Set here and not under `test.env`, so that native code sees it in every kind of worker.
Object.assign(process.env, dawnEnvironment());

export default defineConfig({
  test: { include: ['src/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
