import { expect, test } from '@playwright/test';
import { app, caption, countPixels, openScene, sceneInUrl, stage, waitUntilDone } from './page';
import { SHORT_SCENE, startWorkersWith } from './sampler-worker';

/** Makes the adapter describe itself as a real GPU does, so the page and engine take that path. */
const POSE_AS_GPU = `Object.defineProperty(GPUAdapter.prototype, 'info', {
  get: () => ({ vendor: 'test', architecture: 'card', device: '', description: '', isFallbackAdapter: false }),
});`;

// That profile draws at the screen's rate, and the software adapter pays for every pixel.
test.use({ viewport: { width: 960, height: 540 } });

test(
  'the profile of a real GPU runs, draws and sizes presets',
  { tag: '@webgpu' },
  async ({ page }) => {
    await startWorkersWith(page, POSE_AS_GPU);
    await openScene(page, SHORT_SCENE);
    await waitUntilDone(page);
    await expect(app(page)).toHaveAttribute('data-engine', 'gpu');
    await expect(page.locator('.engine-line')).not.toContainText('software');
    await expect(caption(page)).toContainText('300 samples reach 20 of 20 modes');
    await expect(stage(page)).toHaveAttribute('data-painter', 'webgpu');
    await expect.poll(() => countPixels(page, 'samples')).toBeGreaterThan(1000);

    await page.evaluate(() => (location.hash = 'preset=mixture-20'));
    await expect.poll(async () => (await sceneInUrl(page))?.particles).toBeGreaterThan(4000);
  },
);
