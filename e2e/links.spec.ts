import { expect, test } from '@playwright/test';
import { encodeLink } from '../src/scene/link';
import { presetScene } from '../src/scene/presets';
import {
  app,
  button,
  caption,
  openScene,
  sceneInUrl,
  timeSlider,
  tinyScene,
  waitUntilDone,
} from './page';

test('sizes a preset to the device, and leaves a whole scene as it is', async ({ page }) => {
  await page.goto('./#preset=mixture-20-unequal');
  await expect(page).toHaveURL(/#scene=1\./);
  const sized = await sceneInUrl(page);
  expect(sized.particles).toBeLessThan(presetScene('mixture-20-unequal').particles);
  expect(sized.target).toEqual(presetScene('mixture-20-unequal').target);

  const scene = tinyScene('mixture-20', { seed: 77, samples: 6001, flow: { steps: 4 } });
  await openScene(page, scene, { embed: true });
  await waitUntilDone(page);
  expect(await sceneInUrl(page)).toEqual(scene);
  await expect(page.getByRole('list', { name: 'Key' })).toContainText(
    '6,001 samples, 2,000 also as dots',
  );
  await expect(page.getByRole('banner')).toBeHidden();
  await expect(page.getByRole('complementary')).toHaveCount(0);

  await openScene(page, tinyScene(), { show: ['results', 'anneal.delta'] });
  await expect(page.locator('[data-control="anneal.delta"]')).toBeVisible();
  await expect(page.locator('[data-control="anneal.lambda"]')).toBeHidden();
  await expect(page.getByRole('complementary', { name: 'Results' })).toBeVisible();
  await expect(timeSlider(page)).toBeHidden();
});

test('opens a link that arrives while an edit is still to be written', async ({ page }) => {
  // A busy page hears of a new address late, and its timers may run first.
  await page.addInitScript(() => {
    addEventListener('hashchange', (event) => {
      if (!event.isTrusted) return;
      event.stopImmediatePropagation();
      setTimeout(() => dispatchEvent(new HashChangeEvent('hashchange', event)), 500);
    });
  });
  await openScene(page, tinyScene());
  await waitUntilDone(page);
  const linked = tinyScene('mixture-20', { seed: 77, particles: 20 });
  await button(page, 'Reseed').evaluate(
    (reseed: HTMLElement, link) => {
      reseed.click();
      location.hash = link;
    },
    encodeLink({ scene: linked }),
  );
  await expect(page.locator('[data-control="particles"] input[type="text"]')).toHaveValue('20');
  expect(await sceneInUrl(page)).toEqual(linked);
  await button(page, 'Reseed').click();
  expect((await sceneInUrl(page)).seed).toBe(78);
});

test('names what is wrong with a link, and shows nothing in its place', async ({ page }) => {
  const good = encodeLink({ scene: tinyScene() });
  const mistyped = good.slice(0, 40) + (good[40] === 'A' ? 'B' : 'A') + good.slice(41);
  for (const [address, message] of [
    ['?preset=banana', '"preset" belongs after a #'],
    [mistyped, 'checksum does not match'],
    ['#preset=mixture20', 'Did you mean "mixture-20"?'],
    ['#show=resluts', 'Did you mean "results"?'],
    ['#<img src=x onerror=alert(1)>=1', 'Unknown link parameter "<img src"'],
  ]) {
    await page.goto(`./${address}`);
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(app(page)).toHaveAttribute('data-phase', 'failed');
    await expect(caption(page)).toHaveText('Nothing has been computed.');
  }
  await button(page, 'Start afresh').click();
  await expect(caption(page)).toContainText('Anneal');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('shows the cost of a heavy link, and waits for a click', async ({ page }) => {
  await openScene(page, tinyScene('mixture-20', { particles: 400_000, samples: 400_000 }));
  await expect(page.getByText(/heavy: 400,000 particles.*about \d+ minutes/)).toBeVisible();
  expect((await sceneInUrl(page)).particles).toBe(400_000);
  await expect(caption(page)).toHaveText('Nothing has been computed.');
  await button(page, 'Run it').click();
  await expect(page.getByRole('list', { name: 'Key' })).toContainText(
    '400,000 particles, 2,000 also as dots',
  );
});

test('engine=gpu never falls back unasked', async ({ page }) => {
  await openScene(page, tinyScene(), { engine: 'gpu' });
  await expect(page.getByRole('alert')).toContainText('WebGPU');
  await expect(app(page)).toHaveAttribute('data-phase', 'failed');
  await button(page, 'Use the CPU').click();
  await waitUntilDone(page);
  await expect(app(page)).toHaveAttribute('data-engine', 'cpu');
  await expect(page).toHaveURL(/engine=cpu/);
});
