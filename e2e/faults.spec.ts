import { expect, test, type Page } from '@playwright/test';
import {
  app,
  button,
  caption,
  countPixels,
  openScene,
  sceneInUrl,
  stage,
  waitUntilDone,
} from './page';
import { SHORT_SCENE as SCENE, startWorkersWith } from './sampler-worker';

/** A script that does `action` the first time that the worker posts a `message` that meets `condition`. */
const onReport = (condition: string, action: string) => `{
  const { requestDevice } = self.GPUAdapter?.prototype ?? {};
  let device, isDone;
  if (requestDevice) GPUAdapter.prototype.requestDevice = async function () {
    return (device = await requestDevice.call(this));
  };
  const { postMessage } = MessagePort.prototype;
  MessagePort.prototype.postMessage = function (message) {
    postMessage.call(this, message);
    if (!isDone && ${condition}) { isDone = true; ${action}; }
  };
}`;

const inAnneal = (action: string) =>
  onReport("message?.frames?.some((frame) => frame.phase === 'anneal')", action);

/** Counts submits from the end of annealing, since a short flow can be over before it reports. */
const LOSE_DEVICE_IN_FLOW = onReport(
  'message?.drivers',
  `let submits = 0;
  device.queue.submit = function (commands) {
    GPUQueue.prototype.submit.call(this, commands);
    if (++submits === 5) device.destroy();
  }`,
);

async function expectRecovery(page: Page, message: RegExp, engine: string) {
  await waitUntilDone(page);
  await expect(page.getByRole('alert')).toContainText(message);
  await expect(app(page)).toHaveAttribute('data-engine', engine);
  await expect(caption(page)).toContainText('300 samples reach 20 of 20 modes');
  expect(await sceneInUrl(page)).toEqual(SCENE);
}

test.describe('when the GPU fails', { tag: '@webgpu' }, () => {
  test('a device lost in mid-anneal is replaced', async ({ page }) => {
    await startWorkersWith(page, inAnneal('device.destroy()'));
    await page.addInitScript(() => {
      const { requestDevice } = GPUAdapter.prototype;
      GPUAdapter.prototype.requestDevice = async function () {
        return (window.drawingDevice = await requestDevice.call(this));
      };
    });
    await openScene(page, SCENE);
    await expectRecovery(page, /on a new device.*device was lost/, 'gpu');

    await test.step('and so is the one that draws, by WebGL2 in the end', async () => {
      for (const painter of ['webgpu', 'webgl2']) {
        await expect(stage(page)).toHaveAttribute('data-painter', 'webgpu');
        await button(page, 'Dismiss').click();
        await page.evaluate(() => window.drawingDevice.destroy());
        await expect(page.getByRole('alert')).toContainText('draws the stage was lost');
        await expect(stage(page).locator('canvas')).toHaveCount(2);
        await expect(stage(page)).toHaveAttribute('data-painter', painter);
        await expect.poll(() => countPixels(page, 'samples')).toBeGreaterThan(1000);
      }
    });
  });

  test('a device lost twice, the second time in mid-flow, gives way to the CPU', async ({
    page,
  }) => {
    await startWorkersWith(page, inAnneal('device.destroy()') + LOSE_DEVICE_IN_FLOW);
    await openScene(page, SCENE);
    await expectRecovery(page, /on the CPU.*device was lost/, 'cpu');
  });

  test('a shader that does not compile gives way to the CPU', async ({ page }) => {
    await startWorkersWith(
      page,
      `{
      const { createShaderModule } = GPUDevice.prototype;
      GPUDevice.prototype.createShaderModule = function ({ code }) {
        return createShaderModule.call(this, { code: code + 'not wgsl' });
      };
    }`,
    );
    await openScene(page, SCENE);
    await expectRecovery(page, /on the CPU.*could not compile/, 'cpu');
  });

  // A software adapter has the machine's memory, so its report is stood in for.
  test('running out of memory gives way to the CPU', async ({ page }) => {
    await startWorkersWith(
      page,
      `GPUDevice.prototype.popErrorScope = async () => new GPUOutOfMemoryError('full')`,
    );
    await openScene(page, SCENE);
    await expectRecovery(page, /on the CPU.*out of memory/, 'cpu');
  });
});

test('a worker that dies is replaced, whether it throws or falls silent', async ({ page }) => {
  await startWorkersWith(page, 'throw new Error("broken")', inAnneal('close()'));
  await openScene(page, SCENE);
  await expectRecovery(page, /worker stopped.*started again/, 'cpu');
});

test('a hidden tab, a resize and a canvas of no size do no harm', async ({ page }) => {
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  const setHidden = (value: boolean) =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  await openScene(page, SCENE);
  await setHidden(true);
  await expect(page.getByRole('region', { name: 'Mode coverage' })).toContainText('20 / 20');
  await expect(app(page)).toHaveAttribute('data-phase', 'anneal');
  await expect(stage(page)).toHaveAttribute('data-painter', 'webgl2');
  await setHidden(false);
  for (const height of ['0px', '1px', '']) {
    await stage(page).evaluate((element, height) => {
      element.style.height = height;
      return new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    }, height);
  }
  await page.setViewportSize({ width: 950, height: 600 });
  await waitUntilDone(page);
  await expect.poll(() => countPixels(page, 'samples')).toBeGreaterThan(800);
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(errors).toEqual([]);
});
