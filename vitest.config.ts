import { defineConfig } from 'vitest/config';
import { findSoftwareVulkan } from './e2e/support/browser.js';

// Dawn then has the same software adapter on every Linux machine, with or without a GPU.
if (process.platform === 'linux' && !process.env.VK_ICD_FILENAMES) {
  const driver = findSoftwareVulkan();
  if (driver) process.env.VK_ICD_FILENAMES = driver;
}

export default defineConfig({
  test: { include: ['src/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
