import { expect, test, type Page } from '@playwright/test';
import { app, button, expectAccessible, openScene, sceneInUrl, tinyScene } from './page';

const reading = (page: Page) => page.locator('.lesson-reading[aria-busy="false"]');
const heading = (page: Page) => page.locator('.lesson h3');
const running = (page: Page) => page.locator('.algorithm [aria-current="step"]');

test('a step plays its part, colours its symbols, and reads the run on screen', async ({
  page,
}) => {
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', ({ message }) => errors.push(message));
  await page.goto('./#lesson=3&step=3');
  await expect(reading(page)).toContainText(/δ = 1, the cloud ends 1\.[34]\d? times/);
  await expect(page.locator('.timeline')).toContainText('step 12');
  await expect(button(page, 'Play')).toBeVisible();
  await expect(app(page)).toHaveAttribute('data-phase', 'anneal');
  await expect(page.locator('.equation .as-particles')).toHaveCSS('color', 'rgb(11, 107, 181)');
  await expect(page.locator('[data-control]')).toHaveCount(1);

  await page.locator('[data-control] input[type="text"]').fill('1.8');
  await page.keyboard.press('Enter');
  await expect(reading(page)).toContainText(/δ = 1.8, the cloud ends [23]\.?\d* times/);
  await expectAccessible(page);

  await page.goto('./#lesson=7&step=2');
  await expect(page.locator('.error-law .measured')).toHaveCount(4);
  await expect(page.locator('.error-law figcaption')).toContainText(/slope is −\d/);
  // KaTeX's fonts and styles would be reported here if the page's policy refused them.
  expect(errors).toEqual([]);
});

test('the user’s scene outlives a lesson, a reload, and another target', async ({ page }) => {
  const scene = tinyScene('mixture-20', { seed: 77, particles: 90, samples: 40 });
  const startLesson = async () => {
    await button(page, 'Lessons').click();
    await page.getByRole('button', { name: /One Langevin step/ }).click();
    await expect(heading(page)).toHaveText('Drift');
  };
  await openScene(page, scene);
  await startLesson();
  await button(page, 'Next').click();
  await expect(page).toHaveURL(/#lesson=3&step=2$/);
  await page.reload();
  await expect(heading(page)).toHaveText('Noise');
  await button(page, 'Leave the lesson').click();
  expect(await sceneInUrl(page)).toEqual(scene);
  await expect(page.getByLabel('Playback speed')).toHaveValue('1');

  await startLesson();
  await openScene(page, tinyScene('mixture-20', { particles: 20, samples: 20 }));
  await expect(heading(page)).toBeHidden();
  await button(page, 'Undo').click();
  expect(await sceneInUrl(page)).toEqual(scene);
});

test('an unknown lesson offers the others, and the algorithm follows the playhead', async ({
  page,
}) => {
  await page.goto('./#lesson=99');
  await expect(page.getByRole('alert')).toContainText('There is no lesson 99');
  await page.getByRole('button', { name: /One Langevin step/ }).click();
  await expect(reading(page)).toContainText('will drift');

  await openScene(page, tinyScene('mixture-20', { particles: 50, samples: 20 }));
  await expect(heading(page)).toBeHidden();
  await button(page, 'Algorithm').click();
  await expect(async () => {
    await page.keyboard.press('End');
    await expect(running(page)).toContainText('Return the points', { timeout: 200 });
  }).toPass();
  await page.keyboard.press('Home');
  await expect(running(page)).toContainText('from the Gaussian');
  await button(page, 'Slow motion').click();
  await expect(running(page).first()).toContainText('Move each particle');
});
