import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { button, openScene, tinyScene } from '../page';

test('a race is a video', async ({ page }) => {
  await openScene(page, tinyScene(), { race: ['rwm', 'mala'], budget: 5000 });
  await expect(page.getByRole('slider', { name: 'Evaluations spent' })).toBeEnabled();
  await button(page, 'Video').click();
  await page.getByRole('dialog').getByLabel('Size').selectOption('360');
  await page.getByRole('dialog').getByLabel('Speed').selectOption('4');
  const saved = page.waitForEvent('download');
  await button(page, 'Export video').click();
  const source = new BufferSource(readFileSync(await (await saved).path()));
  expect(await new Input({ source, formats: ALL_FORMATS }).computeDuration()).toBeCloseTo(5, 1);
});
