import { expect, test } from '@playwright/test';
import { app, button, openScene, sceneInUrl, tinyScene, waitUntilDone } from './page';

test('a healthy ESS with missing modes reads as failure, mode by mode', async ({ page }) => {
  const scene = tinyScene('mixture-20', { reference: { scale: 1 } });
  await openScene(page, scene);
  await waitUntilDone(page);
  const coverage = page.getByRole('region', { name: 'Mode coverage' });
  await expect(coverage.getByText(/^\d \/ 20 modes$/)).toBeVisible();
  await expect(coverage.getByRole('img', { name: 'Failed' })).toBeVisible();
  await expect(coverage).toContainText(/looks healthy/);
  const found = Number((await coverage.locator('strong').textContent()).split('/')[0]);
  await expect(coverage.locator('[data-status=missed]')).toHaveCount(20 - found);
  await expect(page.getByRole('row', { name: /^Share error 0\.[5-9]\d* 0\.\d+/ })).toBeVisible();

  await test.step('the bars answer to keys and to the pointer', async () => {
    const bars = coverage.getByRole('slider', { name: 'Mode' });
    await bars.press('End');
    await expect(coverage.locator('.mode-bar').last()).toHaveAttribute('data-active', 'true');
    await coverage.locator('[data-status=missed] .slot').first().hover({ force: true });
    await expect(coverage.locator('figcaption')).toContainText('0%, missed. True share 5%');
  });

  await test.step('a chart shows values on hover, and a click moves the cursor', async () => {
    const ess = page.locator('[data-series=ESS]');
    await ess.locator('.chart-target').click({ position: { x: 0.5, y: 10 } });
    await expect(ess.locator('.series-value')).toHaveText('100%');
    await expect(page.locator('[data-phase]')).toHaveAttribute('data-phase', 'anneal');
  });

  await test.step('a remedy is one click that points at its control, and is undone', async () => {
    await page.getByRole('button', { name: 'Tune it for me' }).click();
    await expect(page.locator('[data-control=tuning][data-pointed]')).toBeInViewport();
    await expect(page.getByRole('switch', { name: 'Tune it for me' })).toBeChecked();
    await expect(page.getByRole('button', { name: 'Undo this change' })).toBeFocused();
    await page.keyboard.press('Enter');
    await expect.poll(() => sceneInUrl(page)).toEqual(scene);
  });
});

test('with no truth, seeds are compared', async ({ page }) => {
  const target = { kind: 'formula', dimension: 3, text: '-((x1-5)^2+x2^2+x3^2)/2', parameters: {} };
  await openScene(page, tinyScene('banana', { target, reference: { scale: 1 } }));
  await waitUntilDone(page);
  await expect(page.locator('.verdict')).toContainText('estimated by a survey');
  await expect(page.getByRole('row', { name: /^KSD \(V\) \d/ })).toBeVisible();
  await expect(page.getByRole('region', { name: 'Agreement between seeds' })).toContainText(
    /Energy distance.*chance/,
  );
});

test('an as-printed preset explains its failure, and offers a remedy', async ({ page }) => {
  await page.goto('./#preset=allen-cahn-as-printed');
  await expect(page.getByText(/Expected to fail.*curvature.*stopped after step \d+/)).toBeVisible();
  const failing = await sceneInUrl(page);
  await page.getByRole('alert').getByRole('button', { name: 'Let δ adapt' }).click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect.poll(async () => (await sceneInUrl(page)).anneal.delta.shape).toBe('adaptive');
  await button(page, 'Undo this change').click();
  await expect(app(page)).toHaveAttribute('data-phase', 'failed');
  await expect.poll(() => sceneInUrl(page)).toEqual(failing);
});
