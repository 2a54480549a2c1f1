import { readFile } from 'node:fs/promises';
import { expect, test } from '@playwright/test';
import { parseScene } from '../src/scene/parse';
import {
  button,
  countPixels,
  expectAccessible,
  openScene,
  stage,
  tinyScene,
  waitUntilDone,
} from './page';

const corner = (page) => page.getByRole('img', { name: /^Corner plot of/ });
const modeButton = (page, name) => page.getByRole('button', { name: new RegExp(`^${name}`) });
const meanOf = async (page, name) => {
  const row = page
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name, exact: true }) });
  return Number((await row.getByRole('cell').first().innerText()).replace('−', '-'));
};

async function open(page, target) {
  const { version } = tinyScene();
  await openScene(page, parseScene({ version, target, particles: 200, samples: 200 }));
  await button(page, 'Dimensions').click();
  await waitUntilDone(page);
}

async function save(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFile(await file.path());
}

/** Saves a figure both ways. Gives the SVG's texts, and the share of its ink that differs from the PNG's. */
async function saveBoth(page, title) {
  const files = [await save(page, `${title} as SVG`), await save(page, `${title} as PNG`)];
  return page.evaluate(
    async ([svg, png]) => {
      const images = [`svg+xml;base64,${svg}`, `png;base64,${png}`].map((data) =>
        Object.assign(new Image(), { src: `data:image/${data}` }),
      );
      await Promise.all(images.map((image) => image.decode()));
      const { width, height } = images[1];
      const [a, b] = images.map((image) => {
        const pen = new OffscreenCanvas(width, height).getContext('2d', {
          willReadFrequently: true,
        });
        pen.drawImage(image, 0, 0, width, height);
        return pen.getImageData(0, 0, width, height).data;
      });
      let [ink, gap] = [0, 0];
      for (let at = 0; at < a.length; at++) {
        ink += 255 - b[at];
        gap += Math.abs(a[at] - b[at]);
      }
      const text = new TextDecoder().decode(Uint8Array.from(atob(svg), (c) => c.charCodeAt(0)));
      const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
      const texts = [...parsed.querySelectorAll('text')].map(({ textContent }) => textContent);
      return { texts, mismatch: gap / ink };
    },
    files.map((file) => file.toString('base64')),
  );
}

test('a mode or a range selected anywhere shows in the table, for imported points too', async ({
  page,
}) => {
  const at = (x7) => ({ mean: [0, 0, 0, 0, 0, 0, x7, 0], sd: 0.3, weight: 1 });
  await open(page, { kind: 'mixture', dimension: 8, modes: [at(-2), at(2)] });
  await expect(corner(page)).toHaveAccessibleName(/x₇$/);

  await modeButton(page, 'Mode 2').press('Enter');
  await expect.poll(() => meanOf(page, 'x₇')).toBeCloseTo(2, 0);
  await page.keyboard.press('Escape');
  await expect(button(page, 'Clear')).toBeDisabled();

  await test.step('the stage rings the selected mode, until Escape', async () => {
    await modeButton(page, 'Mode 1').click();
    await button(page, 'Stage').click();
    await stage(page).focus();
    await expect.poll(() => countPixels(page, 'samples')).toBeGreaterThan(500);
    const ringed = await countPixels(page, 'ink');
    await page.keyboard.press('Escape');
    await expect.poll(() => countPixels(page, 'ink')).toBeLessThan(ringed - 300);
    await button(page, 'Dimensions').click();
    await expect(button(page, 'Clear')).toBeDisabled();
  });

  await button(page, 'Select a range').press('Enter');
  await page.getByRole('combobox', { name: 'Coordinate', exact: true }).selectOption('x₇');
  for (let tenth = 0; tenth < 5; tenth++)
    await page.getByRole('slider', { name: 'To', exact: true }).press('PageDown');
  await expect.poll(() => meanOf(page, 'x₇')).toBeCloseTo(-2, 0);
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  const box = await page.getByRole('img', { name: /best separate/ }).boundingBox();
  await page.mouse.move(box.x + 0.6 * box.width, box.y + 8);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width + 5, box.y + box.height);
  await page.mouse.up();
  await expect.poll(() => meanOf(page, 'x₇')).toBeCloseTo(2, 0);
  await button(page, 'Clear').click();

  await page.evaluate(() => {
    const rows = Array.from({ length: 50 }, (_, i) =>
      [0, 0, 0, 0, 0, 0, -2, 0].map((mean, k) => mean + 0.3 * Math.sin(i * i + 3 * k * i)),
    );
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([rows.join('\n')], 'stuck.csv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await expect(modeButton(page, 'Mode 1')).toContainText('100% of those imported');
  expect(await meanOf(page, 'x₇ imported')).toBeCloseTo(-2, 0);
  await expectAccessible(page);

  const picture = () => corner(page).evaluate((canvas) => canvas.toDataURL());
  const ending = await picture();
  await button(page, 'Clear').press('Home');
  await expect(page.getByRole('status').filter({ hasText: 'particles' })).toBeVisible();
  expect(await picture()).not.toBe(ending);
});

test('a coordinate of 1 ± 1e-6 keeps its digits, and an SVG is the same picture as its PNG', async ({
  page,
}) => {
  const text = '-((x1-50000)/2000)^2/2 - x2^2/2 - ((x3-1)/1e-6)^2/2';
  await open(page, { kind: 'formula', dimension: 3, text });
  await expect(page.getByRole('row', { name: /^x₃/ }).getByRole('cell').nth(2)).toHaveText(
    /^0\.999998\d\d+$/,
  );
  await expect(page.getByText('one estimated mode')).toBeVisible();
  await expect(page.locator('.dimensions')).toHaveAttribute('data-waiting', 'false');

  const plot = await saveBoth(page, 'Corner plot');
  expect(plot.texts).toEqual(expect.arrayContaining(['x₁', '×10³', 'x₃', '×10⁻⁶ + 1']));
  expect(plot.mismatch).toBeLessThan(0.2);

  await openScene(page, tinyScene());
  await expect(button(page, 'Dimensions')).toBeHidden();
  await waitUntilDone(page);
  await button(page, 'Share and export').click();
  const saved = await saveBoth(page, 'The stage');
  expect(saved.texts.join()).toContain('300 samples');
  expect(saved.mismatch).toBeLessThan(0.2);
});
