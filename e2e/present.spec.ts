import { expect, test } from '@playwright/test';
import { app, button, openScene, tinyScene, timeSlider, waitUntilDone } from './page';

const SHORT = tinyScene('mixture-20', {
  particles: 50,
  samples: 30,
  anneal: { steps: 2, resampling: 'off' },
  flow: { steps: 2 },
});

test('a clicker drives a run, and then a lesson, in large type', async ({ page }) => {
  const isFullScreen = () => page.evaluate(() => document.fullscreenElement !== null);
  const timeline = page.locator('.timeline');
  await openScene(page, SHORT);
  await waitUntilDone(page);
  await button(page, 'Present').click();
  await expect(page.getByRole('group', { name: 'Presenter' })).toBeVisible();
  await expect.poll(isFullScreen).toBe(true);
  await expect(page.locator('html')).toHaveCSS('font-size', /^(19|2\d)/);

  await page.keyboard.press('Home');
  await page.keyboard.press('PageDown');
  await expect(timeline).toContainText(/Anneal\s*step 1/);
  await expect(button(page, 'Play')).toBeVisible();
  await page.keyboard.press('ArrowRight');
  await expect(timeline).toContainText(/Anneal\s*step 2/);
  await expect(button(page, 'Play')).toBeVisible();
  await page.keyboard.press('PageUp');
  await expect(timeline).toContainText(/Anneal\s*step 1/);

  // The click that ends a blank screen does nothing else.
  await page.keyboard.press('.');
  await expect(page.locator('.blank-screen')).toBeVisible();
  await page.keyboard.press('PageUp');
  await expect(page.locator('.blank-screen')).toBeHidden();
  await expect(timeline).toContainText(/Anneal\s*step 1/);

  await page.evaluate(() => (location.hash = 'lesson=3&step=4'));
  await page.locator('[data-control] input[type="range"]').focus();
  await page.keyboard.press('PageDown');
  await expect(page.locator('.lesson h2')).toContainText('Lesson 4');
  await page.keyboard.press('ArrowLeft');
  await expect(page.locator('.lesson h3')).toHaveText('Blow-up');
  await page.keyboard.press('Escape');
  await expect(button(page, 'Present')).toBeVisible();
  await expect.poll(isFullScreen).toBe(false);
});

test('the copied iframe shows what was chosen, and pauses off-screen', async ({ page }) => {
  await openScene(page, tinyScene('mixture-20', { particles: 50, samples: 30 }));
  await button(page, 'Share and export').click();
  await page.getByText('Single controls').click();
  await page.getByRole('checkbox', { name: 'Annealing steps K' }).check();
  await page.getByRole('checkbox', { name: 'Caption' }).uncheck();
  await expect(page.getByLabel('The custom link')).toHaveValue(/#show=timeline,anneal.steps&scene/);
  const iframe = await page.getByLabel('The iframe').inputValue();

  await page.route('**/course.html', (route) =>
    route.fulfill({ contentType: 'text/html', body: `${iframe}<div style="height: 300vh"></div>` }),
  );
  await page.goto('./course.html');
  const embed = page.frameLocator('iframe');
  await expect(embed.locator('[data-control]')).toHaveAttribute('data-control', 'anneal.steps');
  await expect(embed.locator('.caption')).toBeHidden();
  await expect(button(embed, 'Lessons')).toBeHidden();

  const time = () => timeSlider(embed).getAttribute('aria-valuenow');
  await expect.poll(time).not.toBe('0');
  await page.evaluate(() => scrollTo(0, 2 * innerHeight));
  await page.waitForTimeout(300);
  const stoppedAt = await time();
  await page.waitForTimeout(700);
  expect(await time()).toBe(stoppedAt);
  await expect(app(embed)).not.toHaveAttribute('data-phase', 'done');
  await page.evaluate(() => scrollTo(0, 0));
  await expect.poll(time).not.toBe(stoppedAt);
});
