import { expect, test } from '@playwright/test';
import {
  app,
  button,
  caption,
  countPixels,
  openScene,
  sceneInUrl,
  scrubTo,
  stage,
  timeSlider,
  tinyScene,
  waitUntilDone,
} from './page';

const expectTime = (page, text) => expect(timeSlider(page)).toHaveAttribute('aria-valuetext', text);

test('scrubs, steps, plays and loops, and rests when idle', async ({ page }) => {
  await page.addInitScript(() => {
    const request = requestAnimationFrame;
    window.pictures = 0;
    window.requestAnimationFrame = (callback) => (window.pictures++, request(callback));
  });
  await openScene(page, tinyScene());
  await waitUntilDone(page);

  await page.keyboard.press('Home');
  await expectTime(page, 'anneal step 0');
  for (const key of ['ArrowRight', 'ArrowRight', 'ArrowLeft']) await page.keyboard.press(key);
  await expectTime(page, 'anneal step 1');
  await scrubTo(page, 0.8);
  await expect(app(page)).toHaveAttribute('data-phase', 'flow');
  await scrubTo(page, 0.3);
  await expectTime(page, 'anneal step 20');

  await page.getByRole('combobox', { name: 'Playback speed' }).selectOption('4');
  await button(page, 'Loop').click();
  await scrubTo(page, 0.9);
  await page.keyboard.press('Space');
  await expect(app(page)).toHaveAttribute('data-phase', 'done');
  await expect(app(page)).toHaveAttribute('data-phase', 'anneal');
  await page.keyboard.press('Space');
  await expect(button(page, 'Play')).toBeVisible();

  await expect(stage(page)).toHaveAttribute('data-painter', 'webgl2');
  const picturesInHalfASecond = () =>
    page.evaluate(async () => {
      const before = window.pictures;
      await new Promise((resolve) => setTimeout(resolve, 500));
      return window.pictures - before;
    });
  await expect.poll(picturesInHalfASecond).toBe(0);
});

test('keeps the old picture while it recomputes, and undoes and redoes', async ({ page }) => {
  await openScene(page, tinyScene());
  await waitUntilDone(page);
  const first = (await caption(page).textContent())!;

  await button(page, 'Reseed').click();
  await expect(caption(page)).not.toHaveText(first);
  await expect(app(page)).toHaveAttribute('data-phase', 'done');
  const second = (await caption(page).textContent())!;
  expect((await sceneInUrl(page)).seed).toBe(2);

  const particles = page.locator('[data-control="particles"]').getByRole('textbox');
  await particles.fill('100000');
  await particles.press('Enter');
  await expect(page.getByText('Recomputing…')).toBeVisible();
  await expect(app(page)).toHaveAttribute('data-phase', 'anneal');
  await expect(caption(page)).toHaveText(second);
  expect(await countPixels(page, 'samples')).toBeGreaterThan(1000);

  await button(page, 'Undo').click();
  await page.keyboard.press('Control+z');
  await expect(caption(page)).toHaveText(first);
  await expect(button(page, 'Undo')).toBeDisabled();
  await page.keyboard.press('Control+y');
  await expect(caption(page)).toHaveText(second);

  await test.step('a change made in mid-run keeps the place', async () => {
    await scrubTo(page, 0.3);
    const reading = (await caption(page).textContent())!;
    await button(page, 'Reseed').click();
    await expect(caption(page)).not.toHaveText(reading);
    await expectTime(page, 'anneal step 20');
  });
});

test('remembers the theme, and repaints the stage in it', async ({ page }) => {
  await openScene(page, tinyScene());
  await waitUntilDone(page);
  await button(page, 'Dark theme').click();
  await expect(page.getByRole('main')).toHaveCSS('background-color', 'rgb(27, 31, 38)');
  // A stage left white would count as ink from edge to edge.
  await expect.poll(() => countPixels(page, 'ink')).toBeLessThan(30_000);
  await page.reload();
  await expect(button(page, 'Light theme')).toBeVisible();
});
