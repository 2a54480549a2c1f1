import { expect, test } from '@playwright/test';
import { button } from './page';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

async function copiedReport(page) {
  await button(page, 'Copy the report').click();
  await expect(page.locator('#copied')).toContainText('Copied');
  return page.evaluate(() => navigator.clipboard.readText());
}

test(
  'Time this GPU passes the sound kernels, and names the one that is spoilt',
  { tag: '@webgpu' },
  async ({ page }) => {
    await page.addInitScript(() => {
      const create = GPUDevice.prototype.createShaderModule;
      GPUDevice.prototype.createShaderModule = function ({ code, label }) {
        const isSpoilt = label === 'flow step' && code.includes('const D = 13u;');
        const spoilt = code.replace('* params.unscale', '* params.unscale * 1.001');
        return create.call(this, { label, code: isSpoilt ? spoilt : code });
      };
    });
    await page.goto('./bench/');
    await button(page, 'Start').click();
    await expect(page.locator('#verdict')).toContainText('1 of 14 checks failed', {
      timeout: 90_000,
    });
    await expect(page.getByRole('row', { name: 'FAIL' })).toContainText('Velocity, d = 13');
    const report = await copiedReport(page);
    expect(report).toMatch(/^Browser: .+\nAdapter: .+/);
    expect(report).toMatch(/\| Velocity, tree \| pass \| \d\.\de-\d \|/);
  },
);

test('without WebGPU its report says why it stopped', async ({ page }) => {
  await page.goto('./bench/');
  await button(page, 'Start').click();
  await expect(page.getByRole('alert')).toContainText('WebGPU');
  expect(await copiedReport(page)).toMatch(/^Browser: .+\nStopped: .*WebGPU/);
});
