import { expect, test } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { expectAccessible, openScene, sceneInUrl, tinyScene, waitUntilDone } from './page';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('the link, the files and the command all hold the run', async ({ page }) => {
  const scene = tinyScene('mixture-20', { seed: 77, particles: 60, samples: 40 });
  await openScene(page, scene);
  await waitUntilDone(page);
  await page.getByRole('button', { name: 'Share and export' }).click();
  const dialog = page.getByRole('dialog');
  const press = (name) => dialog.getByRole('button', { name }).click();
  const copy = (name) =>
    press(name).then(() => page.evaluate(() => navigator.clipboard.readText()));
  async function save(name) {
    const [download] = await Promise.all([page.waitForEvent('download'), press(name)]);
    return readFile(await download.path());
  }

  expect(await copy('Copy link')).toBe(page.url());
  expect(await copy('Copy command')).toMatch(/run --preset mixture-20 .*--seed 77/);
  await expectAccessible(page);

  for (const [title, header, rows] of [
    ['Samples', 'x1,x2', 40],
    ['Weighted particles', 'x1,x2,log_weight', 60],
  ]) {
    const [first, ...lines] = String(await save(`${title} as CSV`))
      .trim()
      .split('\n');
    expect([first, lines.length]).toEqual([header, rows]);
    const numbers = lines.flatMap((line) => line.split(',').map(Number));
    const npy = await save(`${title} as NPY`);
    expect(npy.readDoubleLE(npy.length - 8 * numbers.length)).toBeCloseTo(numbers[0], 6);
  }
  const summary = JSON.parse(await save('Metrics as JSON'));
  expect(summary).toMatchObject({ scene, exactLogZ: 0, score: { rows: 40, modeCount: 20 } });
  const png = await save('The stage as PNG');
  expect(png.subarray(1, 4).toString()).toBe('PNG');
  expect(png.readUInt32BE(16)).toBeGreaterThan(1500);

  const saved = JSON.parse(await save('Save the scene'));
  expect(saved).toEqual(scene);
  const open = (data) =>
    dialog.locator('input[type=file]').setInputFiles({
      name: 'mine.json',
      mimeType: 'application/json',
      buffer: Buffer.from(`\uFEFF${JSON.stringify(data)}`, 'utf16le'),
    });
  await open({ ...saved, partcles: 9 });
  await expect(dialog.getByRole('alert')).toContainText('Did you mean "particles"?');
  expect(await sceneInUrl(page)).toEqual(scene);
  await open({ ...saved, seed: 5 });
  await expect(dialog).toBeHidden();
  await expect.poll(async () => (await sceneInUrl(page)).seed).toBe(5);
});
