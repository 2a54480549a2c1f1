import { expect, test } from '@playwright/test';
import {
  app,
  caption,
  countPixels,
  expectAccessible,
  findPixels,
  openScene,
  sceneInUrl,
  scrubTo,
  timeSlider,
  tinyScene,
  waitUntilDone,
} from './page';

const tuneSwitch = (page) => page.getByRole('switch', { name: 'Tune it for me' });

test('one switch adds the survey and hides what it overrides, and loses nothing', async ({
  page,
}) => {
  const scene = tinyScene('mixture-20', { particles: 1000 });
  await openScene(page, scene);
  await waitUntilDone(page);
  await expect(page.getByRole('region', { name: 'At the end' })).toContainText('true curvature');

  await tuneSwitch(page).press('Space');
  await expect(timeSlider(page)).toContainText('Survey');
  await waitUntilDone(page);
  await expect(page.locator('[data-control="anneal.delta"]')).toHaveCount(0);
  await expect(page.getByRole('region', { name: 'At the end' })).toContainText('No hint was used');
  await expect(caption(page)).toContainText(/20 of 20 modes.*log Z = −?0\.0\d ± 0\.0\d/);

  await scrubTo(page, 0);
  await expect(caption(page)).toContainText('Climbers run uphill');
  await expect(app(page)).toHaveAttribute('data-phase', 'anneal');
  await scrubTo(page, 0.345);
  await expect(page.getByRole('list', { name: 'Key' })).toContainText('fitted reference');
  expect(await countPixels(page, 'particles')).toBeGreaterThan(1000);
  await expectAccessible(page);

  await tuneSwitch(page).click();
  await expect.poll(() => sceneInUrl(page)).toEqual(scene);
});

test('frames mass of very unequal scales, where no exact answer says where it is', async ({
  page,
}) => {
  const text = '-((x1 - 0.00002)/0.000001)^2/2 - ((x2 - 300000)/100000)^2/2 - x3^2/2';
  const target = { kind: 'formula', dimension: 3, text, parameters: {} };
  await openScene(
    page,
    tinyScene('banana', { target, particles: 600, reference: { kind: 'fitted' } }),
  );
  await waitUntilDone(page);
  await expect
    .poll(async () => {
      const places = await findPixels(page, 'samples');
      // Within the plot, clear of the marginals.
      const inside = places.filter(([x, y]) => x < 0.88 && y > 0.12);
      const spans = [0, 1]
        .map((k) => inside.map((place) => place[k]).sort())
        .map((sorted) => sorted.at(-1) - sorted[0]);
      return Math.min(...spans);
    })
    .toBeGreaterThan(0.4);
});
