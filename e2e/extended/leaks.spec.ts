import { expect, test } from '@playwright/test';
import { encodeLink } from '../../src/scene/link';
import { caption, openScene, sceneInUrl, stage, tinyScene, waitUntilDone } from '../page';
import { SHORT_SCENE as SCENE, startWorkersWith } from '../sampler-worker';

test(
  '200 quick changes leave the right result and nothing else',
  { tag: '@webgpu' },
  async ({ page }) => {
    await startWorkersWith(
      page,
      `{
    const { createBuffer } = GPUDevice.prototype;
    const { destroy } = GPUBuffer.prototype;
    self.buffers = new Set();
    GPUDevice.prototype.createBuffer = function (options) {
      const buffer = createBuffer.call(this, options);
      return buffers.add(buffer), buffer;
    };
    GPUBuffer.prototype.destroy = function () { buffers.delete(this); destroy.call(this); };
  }`,
    );
    const devtools = await page.context().newCDPSession(page);
    async function held() {
      await waitUntilDone(page);
      await expect(stage(page)).toHaveAttribute('data-painter', 'webgpu');
      await devtools.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
      const sampler = page.workers().find((worker) => worker.url().includes('sampler-worker'))!;
      const buffers = await sampler.evaluate(() => self.buffers.size);
      return {
        bytes: usedSize + backingStorageSize,
        buffers,
        text: await caption(page).textContent(),
      };
    }
    await openScene(page, SCENE);
    const before = await held();

    const others = ['mixture-40', 'mixture-20'].map((name) =>
      encodeLink({ scene: tinyScene(name) }),
    );
    await page.evaluate(
      async ([last, ...others]) => {
        for (let change = 1; change <= 200; change++) {
          if (change % 10 > 0) document.querySelector<HTMLElement>('[aria-label=Reseed]')!.click();
          else location.hash = change === 200 ? last : others[(change / 10) % 2];
          await new Promise((resolve) => setTimeout(resolve, change % 7 ? 0 : 60));
        }
      },
      [encodeLink({ scene: SCENE }), ...others],
    );

    const after = await held();
    expect(await sceneInUrl(page)).toEqual(SCENE);
    expect(after.text).toBe(before.text);
    expect(after.buffers).toBe(before.buffers);
    // The undo history and compiled code do grow. Keeping each run's frames would take 50 MB.
    expect(after.bytes - before.bytes).toBeLessThan(6e6);
  },
);
