import { expect, test } from '@playwright/test';
import {
  button,
  countPixels,
  dropFile,
  openScene,
  sceneInUrl,
  tinyScene,
  waitUntilDone,
} from './page';

const scene = tinyScene('mixture-20', { particles: 100, samples: 200 });
const coverage = (page) => page.getByRole('region', { name: 'Mode coverage' });

/** Sixty points around each of the first few modes. */
const pointsIn = (modes) =>
  scene.target.modes.slice(0, modes).flatMap(({ mean: [x, y] }, mode) =>
    Array.from({ length: 60 }, (_, k) => ({
      mode,
      x: x + 0.1 * Math.cos(k),
      y: y + 0.1 * Math.sin(k),
    })),
  );

const choose = (page, name, text) =>
  page
    .getByRole('dialog')
    .locator('input[type=file]')
    .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

test('a chosen file is questioned, drawn and scored, and can drive the flow', async ({ page }) => {
  await openScene(page, scene);
  await button(page, 'Check samples').click();
  await choose(page, 'broken.csv', 'x,y\n1,2\n3,4\n5,oops\n');
  await expect(page.getByRole('alert')).toContainText('Line 4');

  const rows = pointsIn(6).map(({ mode, x, y }) => [mode < 4 ? 1 : 0, y, x].join());
  await choose(page, '<b>mine.csv', ['keep,north,east', ...rows].join('\n'));
  await expect(button(page, 'Use these columns')).toBeDisabled();
  await page.getByRole('combobox', { name: 'east' }).selectOption({ label: 'x' });
  await page.getByRole('combobox', { name: 'north' }).selectOption({ label: 'y' });
  await button(page, 'Use these columns').click();
  const summary = page.getByRole('region', { name: 'Imported samples' });
  await expect(summary).toContainText('<b>mine.csv360 rows of east, north, unweighted');
  await expect(coverage(page)).toContainText('6 / 20 modes');
  expect(await countPixels(page, 'imported')).toBeGreaterThan(50);

  await button(page, 'Change columns').click();
  await page.getByRole('combobox', { name: 'keep' }).selectOption('Weight');
  await button(page, 'Use these columns').click();
  await expect(coverage(page)).toContainText('4 / 20 modes');

  await page.getByLabel('Drive the flow with these points').check();
  await waitUntilDone(page);
  await expect(button(page, 'This run')).toHaveAttribute('aria-pressed', 'true');
  await expect(coverage(page)).toContainText('4 / 20 modes');
  await button(page, 'Remove these samples').click();
  await expect(summary).toBeHidden();

  await test.step('a dropped scene opens, even a Stan program that leaves out its dimension', async () => {
    const program = 'parameters { real a; } model { a ~ normal(0, 1); }';
    const dropped = { target: { kind: 'stan', program }, seed: 77, particles: 50, samples: 50 };
    await dropFile(page, 'scene.json', JSON.stringify(dropped));
    await expect(page.getByText('Parameters: a.')).toBeVisible();
    await expect.poll(async () => (await sceneInUrl(page)).seed).toBe(77);
  });
});
