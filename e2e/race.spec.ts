import { expect, test, type Page } from '@playwright/test';
import {
  button,
  countPixels,
  expectAccessible,
  openScene,
  scrubTo,
  tinyScene,
  waitUntilDone,
} from './page';

const clock = (page: Page) => page.getByRole('slider', { name: 'Evaluations spent' });
const lane = (page: Page, title: string) => page.getByRole('figure').filter({ hasText: title });

test('a race plays under one clock, and its address follows who races', async ({ page }) => {
  await openScene(page, tinyScene(), { race: ['nuts', 'smc'], budget: 50_000 });
  await expect(clock(page)).toBeEnabled();
  await expect(clock(page)).not.toHaveValue('0');
  await clock(page).press('End');
  await expect(clock(page)).toHaveAttribute('aria-valuetext', '50,000 of 50,000 evaluations');
  await expect(lane(page, 'SMC')).toContainText(/(19|20) \/ 20 modes/);
  await expect(lane(page, 'NUTS')).toContainText(/NUTS([1-9]|1[0-5]) \/ 20 modes/);
  expect(await countPixels(page, 'samples', lane(page, 'SMC').getByRole('img'))).toBeGreaterThan(
    50,
  );
  await expect(page.getByText('The chains have not mixed: R-hat')).toBeVisible();
  await expectAccessible(page);

  await page.getByLabel('Lane 1').selectOption('nested');
  await button(page, 'Add a method').click();
  await expect(page).toHaveURL(/race=nested,smc,tempering&budget=50000/);
  await expect(page.getByRole('img', { name: 'Parallel tempering’s stage' })).toBeVisible();
});

test('an embedded race has only its clock, stages and charts', async ({ page }) => {
  await openScene(page, tinyScene(), { race: ['rwm', 'ensemble'], budget: 5000, embed: true });
  await expect(clock(page)).toBeEnabled();
  await expect(page.getByRole('group', { name: 'modes found against evaluations' })).toBeVisible();
  await expect(page.getByRole('navigation')).toBeHidden();
  await expect(page.getByLabel('Lane 1')).toBeHidden();
});

test('a rival draws its step, and lights a line of its algorithm', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  for (const method of ['mala', 'smc'] as const) {
    const scene = tinyScene('mixture-20', { method, rules: { budget: 5000 } });
    await page.goto('about:blank');
    await openScene(page, scene, { algorithm: true });
    await waitUntilDone(page);
    const lit = page.locator('[data-line][aria-current]');
    await expect(lit).toHaveAttribute('data-line', 'return');
    await scrubTo(page, 0.5);
    await expect(lit.first()).not.toHaveAttribute('data-line', 'return');
    expect(await page.locator('.legend li').count(), method).toBeGreaterThan(2);
    await expect(page.getByRole('alert')).toBeHidden();
  }
});
