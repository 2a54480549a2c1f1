import { expect, test } from '@playwright/test';
import { button, expectAccessible, openScene, sceneInUrl, tinyScene, waitUntilDone } from './page';

test('Balance levels the costs, and a drag is previewed over a ghost', async ({ page }) => {
  const anneal = { weighting: 'ais', steps: 20, lambda: { shape: 'linear' } } as const;
  const scene = tinyScene('mixture-20', { anneal });
  await openScene(page, scene);
  await waitUntilDone(page);
  const dearest = page.locator('.step-costs [data-dear]');
  await expect(dearest).toHaveText(/most [\d,]{5,}, at step 1$/);
  await button(page, 'Balance').press('Enter');
  await expect(dearest).toHaveText(/most 0\.\d+/);
  expect((await sceneInUrl(page)).anneal).toMatchObject({ steps: 20, lambda: { shape: 'custom' } });
  await button(page, 'Where it is hard').press('Enter');
  await expect(page.locator('.hardness .chart .splits')).toHaveCount(20);
  await expect(page.locator('.hardness')).toContainText(/Shares freeze near λ = 0\.\d/);
  await expectAccessible(page);

  const heading = page.getByRole('region', { name: 'Mode coverage' }).getByRole('heading').first();
  const handle = page.getByRole('slider', { name: /^λ point 2/ });
  await handle.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await handle.boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y - 30, { steps: 4 });
  await expect(heading).toHaveText('Quick preview');
  await expect(page.locator('[data-series=ESS] .ghost-line')).toHaveCount(1);
  await page.mouse.up();
  await expect(heading).toHaveText('Final samples');

  await button(page, 'Undo').click();
  await button(page, 'Undo').click();
  expect(await sceneInUrl(page)).toEqual(scene);
});

test('a sweep of two settings is a heat map whose cells load their run', async ({ page }) => {
  await openScene(page, tinyScene('mixture-20', { samples: 60, anneal: { steps: 6 } }));
  await waitUntilDone(page);
  await page.getByText('Sweep', { exact: true }).click();
  await button(page, 'Add a second setting').click();
  const fields = { Values: 3, Seeds: 1, 'Second setting: From': 50, 'Second setting: To': 120 };
  for (const [name, value] of Object.entries({ ...fields, 'Second setting: Values': 2 })) {
    await page.getByRole('textbox', { name, exact: true }).fill(String(value));
    await page.keyboard.press('Enter');
  }
  await button(page, 'Run sweep').click();
  await expect(page.getByText('Finished: 6 of 6 runs')).toBeVisible();
  await expectAccessible(page);

  await page.locator('[data-measure=ESS] button').first().focus();
  for (const key of ['ArrowDown', 'ArrowRight']) await page.keyboard.press(key);
  const label = await page.locator(':focus').getAttribute('aria-label');
  await page.keyboard.press('Enter');
  const { reference, particles } = await sceneInUrl(page);
  expect(particles).toBe(50);
  expect(label).toContain(` ${reference.scale}, `);
});

test('the short path leads from annealing to the flow', async ({ page }) => {
  await openScene(page, tinyScene('mixture-20', { particles: 20, samples: 20 }));
  await button(page, 'Lessons').click();
  await expect(button(page, 'Take the short path')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Take the short path').click();
  await expect(page.locator('.lesson h2').first()).toContainText('Lesson 1');
  await page.goto('./#lesson=2&step=3');
  await button(page, 'Next lesson').click();
  await expect(page.locator('.lesson h2').first()).toContainText('Lesson 6');
});
