import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { parseScene } from '../src/scene/parse';
import { randomCloud } from '../src/testing/clouds';
import { button, countPixels, expectAccessible, openScene, waitUntilDone } from './page';

const sceneOf = (text, dimension) =>
  parseScene({
    target: { kind: 'formula', text, dimension, parameters: {} },
    particles: 200,
    samples: 100,
  });
const region = (page, name) => page.getByRole('region', { name, exact: true });
const choose = (page, files) =>
  page
    .getByRole('dialog')
    .locator('input[type=file]')
    .setInputFiles(
      Object.entries<string | Buffer>(files).map(([name, content]) => ({
        name,
        mimeType: 'application/octet-stream',
        buffer: Buffer.from(content),
      })),
    );

test('chains that agree are told which mode they all missed', async ({ page }) => {
  const text = 'logsumexp(-sum(i=1..3, (x[i]+3)^2)/2, log(1/3) - sum(i=1..3, (x[i]-3)^2)/2)';
  await openScene(page, sceneOf(text, 3));
  await waitUntilDone(page);
  const coverage = region(page, 'Mode coverage');
  await expect(coverage).toContainText('2 / 2 modes', { timeout: 60_000 });
  await expect(page.locator('[data-series="Modes"] .series-value')).toHaveText('2');

  const chain = (seed) =>
    Array.from(
      randomCloud(seed, 200, 3, { centre: -3 }).positions,
      (x, at) => `${at % 200} ${x}`,
    ).join('\n');
  await button(page, 'Check samples').click();
  await choose(page, { 'CODAchain2.txt': chain(2), 'CODAchain1.txt': chain(1) });
  await expect(page.getByRole('alert')).toContainText('Give its index file too');
  await choose(page, { 'CODAindex.txt': 'a 1 200\nb 201 400\nc 401 600' });
  await expect(region(page, 'Imported samples')).toContainText('400 rows of a, b, c in 2 chains');

  await expect(coverage).toContainText('1 / 2 modes');
  await expect(coverage).toContainText('The truth is estimated');
  await expect(region(page, 'Estimated truth')).toContainText(
    /Mode 2 missed2[3-7]% ± .*at x₁\s=\s3, x₂\s=\s3/,
  );
  await expect(region(page, 'Mixing of 2 chains')).toContainText(/R-hat(1\.0[01]|0\.99)/);
  await page.getByRole('combobox', { name: 'Coordinate', exact: true }).selectOption({ index: 2 });
  await expect(page.getByRole('group', { name: 'Trace of x₃' }).locator('.trace')).toHaveCount(2);
  expect(await countPixels(page, 'bad')).toBeGreaterThan(50);
  await expectAccessible(page);
});

test('a NetCDF file loads its reader, and is asked about', async ({ page }) => {
  await openScene(page, sceneOf('-x^2/2 - y^2/2', 2));
  await button(page, 'Check samples').click();
  await choose(page, { 'trace.nc': readFileSync('src/io/fixtures/h5netcdf.nc') });
  await page.getByRole('combobox', { name: 'beta[1,0]' }).selectOption({ label: 'x' });
  await page.getByRole('combobox', { name: 'sigma' }).selectOption({ label: 'y' });
  await button(page, 'Use these columns').click();
  await expect(region(page, 'Imported samples')).toContainText(
    '10 rows of beta[1,0], sigma in 2 chains',
  );
});
