import { expect, test } from '@playwright/test';
import { expectAccessible, openScene, sceneInUrl, tinyScene, waitUntilDone } from './page';

const show = (page, view) => page.getByRole('button', { name: view, exact: true }).click();
const modesIn = async (card) => parseInt(await card.getByText(/\d+ \/ 20 modes/).textContent());

async function type(page, name, text) {
  const field = page.getByRole('textbox', { name, exact: true });
  await field.fill(text);
  await field.press('Enter');
}

test('methods stand side by side on linked axes, and a run is pinned as A', async ({ page }) => {
  const mcOde = { draws: 20, steps: 10 };
  const patch = { particles: 300, samples: 300, anneal: { steps: 20 }, mcOde, hmc: { burnIn: 50 } };
  await openScene(page, tinyScene('mixture-20', patch));
  await waitUntilDone(page);
  await show(page, 'Compare');
  const card = (name) => page.getByRole('figure', { name, exact: true });
  expect(await modesIn(card('Exact draws'))).toBe(20);
  expect(await modesIn(card('ALMC-ODE'))).toBeGreaterThan(15);
  expect(await modesIn(card('MC-ODE'))).toBeLessThan(12);
  expect(await modesIn(card('HMC'))).toBeLessThan(4);
  // 300 × 20 × 10 draws, and 350 trajectories of 10 steps after the start.
  await expect(page.getByRole('region', { name: 'Scores' })).toContainText(/60,000\s*3,501/);

  const axes = () => page.locator('.contender .chart-axes').allTextContents();
  const [whole] = await axes();
  await page.getByRole('button', { name: 'Zoom in' }).click();
  expect(new Set(await axes()).size).toBe(1);
  expect((await axes())[0]).not.toBe(whole);
  await expectAccessible(page);

  const pinned = await modesIn(card('ALMC-ODE'));
  await card('ALMC-ODE').getByRole('button', { name: 'Pin as A' }).click();
  await type(page, 'Particles n', '5');
  await expect(page.getByText('From A to B: Particles n 300 → 5')).toBeVisible();
  await expect.poll(() => modesIn(card('B'))).toBeLessThan(6);
  expect(await modesIn(card('A'))).toBe(pinned);
  await page.getByRole('button', { name: 'Back to A' }).click();
  await expect.poll(() => modesIn(card('B'))).toBe(pinned);
});

test('a sweep can be cancelled, plots its runs, and loads the one clicked', async ({ page }) => {
  const patch = { particles: 150, samples: 150, anneal: { steps: 15 } };
  await openScene(page, tinyScene('mixture-20', patch));
  await waitUntilDone(page);
  await show(page, 'Sweep');
  const run = page.getByRole('button', { name: 'Run sweep' });
  await type(page, 'From', '-1');
  await run.click();
  await expect(page.getByRole('alert')).toContainText('Starting width must be at least');

  await type(page, 'From', '0,5');
  await type(page, 'To', '6');
  await type(page, 'Values', '25');
  await run.click();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText(/Cancelled: \d+ of 75 runs/)).toBeVisible();

  await type(page, 'Values', '2');
  await type(page, 'Seeds', '2');
  await run.click();
  await expect(page.getByText('Finished: 4 of 4 runs')).toBeVisible();
  const errors = await page.locator('.sweep-table tbody td:nth-child(3)').allTextContents();
  expect(Number(errors[0])).toBeGreaterThan(2 * Number(errors[1]));
  await expect(page.locator('[data-measure=ESS] .sweep-point')).toHaveCount(4);
  await expectAccessible(page);

  await page.locator('[data-measure="Share error"] .sweep-point').first().click({ force: true });
  await expect.poll(async () => (await sceneInUrl(page)).reference.scale).toBe(0.5);
  await expect(run).toBeHidden();
  await expect(page.getByRole('row', { name: /^Share error/ })).toBeVisible();
});
