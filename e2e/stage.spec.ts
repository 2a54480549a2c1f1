import { expect, test } from '@playwright/test';
import {
  app,
  button,
  caption,
  countPixels,
  expectAccessible,
  findPixels,
  openScene,
  scrubTo,
  stage,
  tinyScene,
  waitUntilDone,
} from './page';

const note = (page) => page.locator('.stage-note');
const pixels = (page, token) => expect.poll(() => countPixels(page, token));
const spanOf = (values) => Math.max(...values) - Math.min(...values);

test('anneals into all 20 modes and flows onto them', { tag: '@both' }, async ({ page }) => {
  const hasGpu = test.info().project.name === 'webgpu';
  await page.goto('./');
  await expect(app(page)).toHaveAttribute('data-engine', hasGpu ? 'gpu' : 'cpu');
  await expect(page.getByRole('contentinfo')).toContainText(
    hasGpu ? 'WebGPU:' : 'Running on the CPU. WebGPU',
  );
  await expect(caption(page)).toContainText(/Anneal.*λ = 0\.\d+.*ESS \d+%/);
  await waitUntilDone(page);
  await expect(caption(page)).toContainText(/reach 20 of 20 modes.*log Z = −?0\.[01]/);
  await expect(stage(page)).toHaveAttribute('data-painter', hasGpu ? 'webgpu' : 'webgl2');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(page.locator('[data-engine]')).toHaveCount(1);

  await button(page, 'Layers').click();
  await page.getByRole('checkbox', { name: /Marginals/ }).uncheck();
  await page.keyboard.press('Escape');
  await pixels(page, 'particles').toBe(0);
  const samples = await findPixels(page, 'samples');
  expect(samples.length).toBeGreaterThan(1500);
  // Narrow clumps, spread over the whole height. The lowest are on the left, as the target's are.
  expect(samples.length).toBeLessThan(15_000);
  expect(spanOf(samples.map(([, y]) => y))).toBeGreaterThan(0.7);
  expect(samples.filter(([, y]) => y > 0.83).every(([x]) => x < 0.5)).toBe(true);

  await scrubTo(page, 0.2);
  await expect(app(page)).toHaveAttribute('data-phase', 'anneal');
  await pixels(page, 'samples').toBe(0);
  await pixels(page, 'particles').toBeGreaterThan(5000);
});

test('splits the field into its two phases', { tag: '@webgpu' }, async ({ page }) => {
  await openScene(page, tinyScene('allen-cahn', { particles: 300 }));
  await waitUntilDone(page);
  await expect(app(page)).toHaveAttribute('data-engine', 'gpu');
  await expect(caption(page)).toContainText('reach 2 of 2 modes');
  for (const [token, side] of [
    ['phase-positive', -1],
    ['phase-negative', 1],
  ] as const) {
    const inMiddle = (await findPixels(page, token)).filter(([x]) => x > 0.3 && x < 0.6);
    expect(inMiddle.length).toBeGreaterThan(1000);
    expect(
      inMiddle.filter(([, y]) => side * (y - 0.47) > 0.05).length / inMiddle.length,
    ).toBeGreaterThan(0.97);
  }
  const { width, height } = (await stage(page).boundingBox())!;
  await stage(page).hover({ position: { x: 0.4 * width, y: 0.26 * height } });
  await expect(note(page)).toContainText('the positive phase');
});

test('rings missed modes, and explains particles and samples', async ({ page }) => {
  await openScene(
    page,
    tinyScene('mixture-20', { reference: { scale: 1 }, anneal: { essThreshold: 0.9 } }),
  );
  await waitUntilDone(page);
  await expect(page.getByRole('list', { name: 'Key' })).toContainText('missed mode');
  await pixels(page, 'bad').toBeGreaterThan(1000);
  await expect(page.locator('#stage-summary')).toContainText(/reach \d of 20 modes/);

  await test.step('a click on a sample shows its path and pull', async () => {
    const { width, height } = (await stage(page).boundingBox())!;
    const [x, y] = (await findPixels(page, 'samples')).findLast(([x]) => x < 0.5)!;
    await stage(page).click({ position: { x: x * width, y: y * height } });
    await expect(note(page)).toContainText('this sample’s path');
    await scrubTo(page, 0.7);
    await expect(note(page)).toContainText(/About \d+ particles pull on it/);
  });

  await test.step('resampling shows deaths and births', async () => {
    await page.locator('.track-mark').first().click({ force: true });

    await expect(caption(page)).toContainText('Resample');
    await expect(page.getByRole('list', { name: 'Key' })).toContainText(/copied\s*dropped/);
    await pixels(page, 'good').toBeGreaterThan(50);
  });

  await test.step('the keyboard picks a particle and shows its kernel', async () => {
    await scrubTo(page, 0);
    await stage(page).press('Enter');
    await expect(note(page)).toContainText(/weighs 1 × the mean.*noise of sd/);
    await stage(page).press('Escape');
    await expect(note(page)).toBeHidden();
  });
});

test('pans, zooms, draws arrows and raises the landscape', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce', colorScheme: 'dark' });
  await openScene(page, tinyScene('banana'));
  // With reduced motion nothing plays: the end is shown when it is ready.
  await expect(app(page)).toHaveAttribute('data-phase', 'done');
  await expect(button(page, 'Play')).toBeVisible();
  await expectAccessible(page);
  const middle = async () => {
    const inPlot = (await findPixels(page, 'samples')).filter(([x, y]) => x < 0.9 && y > 0.12);
    return inPlot.reduce((sum, [x]) => sum + x, 0) / inPlot.length;
  };
  const before = await middle();
  await stage(page).hover();
  await page.mouse.wheel(0, 500);
  await page.mouse.down();
  await page.mouse.move(480, 330, { steps: 3 });
  await page.mouse.up();
  await expect.poll(middle).toBeLessThan(before - 0.15);
  await button(page, 'Follow the points').click();
  await expect.poll(middle).toBeCloseTo(before, 2);

  await scrubTo(page, 0.75);
  const ink = await countPixels(page, 'ink');
  await button(page, 'Layers').click();
  await page.getByRole('checkbox', { name: /Arrows/ }).check();
  await page.keyboard.press('Escape');
  await pixels(page, 'ink').toBeGreaterThan(ink + 800);

  const flat = await countPixels(page, 'density');
  await button(page, '3-D').click();
  await pixels(page, 'density').not.toBe(flat);
  await pixels(page, 'samples').toBeGreaterThan(500);
});

test('draws other dimensions and the baselines', async ({ page }) => {
  const modes = [-3, 3].map((far) => ({ mean: [0, 0, far], sd: 0.3, weight: 1 }));
  await openScene(page, tinyScene('mixture-100d', { target: { dimension: 3, modes } }));
  await waitUntilDone(page);
  await page.getByRole('combobox', { name: 'Coordinate across' }).selectOption({ index: 2 });
  // Only the third coordinate parts the two modes.
  const inMiddle = async () =>
    (await findPixels(page, 'samples')).filter(
      ([x, y]) => Math.abs(x - 0.5) < 0.15 && x < 0.9 && y > 0.12,
    );
  await expect.poll(async () => (await inMiddle()).length).toBe(0);

  const line = { dimension: 1, text: '-x^2/2', parameters: {} };
  for (const [changes, words] of [
    [{ target: line }, 'Flow'],
    [{ method: 'hmc' }, 'accepted'],
    [{ method: 'mc-ode', mcOde: { draws: 10, steps: 20 } }, 'Monte Carlo draws'],
  ] as const) {
    await openScene(page, tinyScene('banana', changes));
    await waitUntilDone(page);
    await scrubTo(page, 0.95);
    await expect(caption(page)).toContainText(words);
    await pixels(page, 'samples').toBeGreaterThan(500);
  }
});

test('says why a run diverged, and keeps its particles in sight', async ({ page }) => {
  await openScene(page, tinyScene('allen-cahn-as-printed', { anneal: { steps: 3000 } }));
  await expect(app(page)).toHaveAttribute('data-phase', 'failed');
  await expect(page.getByRole('alert')).toContainText(
    /diverged at step \d+.*stable limit of about 0\.004/,
  );
  const traces = async () =>
    (await countPixels(page, 'phase-negative')) + (await countPixels(page, 'phase-positive'));
  await expect.poll(traces).toBeGreaterThan(1000);
  await expect(page.locator('body')).not.toContainText('NaN');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true });

  test('fits the screen and works by touch', async ({ page }) => {
    await openScene(page, tinyScene());
    await waitUntilDone(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expect(button(page, 'Play')).toBeInViewport();
    await page.getByRole('slider', { name: 'Time' }).tap({ position: { x: 60, y: 20 } });
    await expect(app(page)).toHaveAttribute('data-phase', 'anneal');

    const { y, height } = (await stage(page).boundingBox())!;
    const touch = await page.context().newCDPSession(page);
    for (const [type, gap] of [
      ['touchStart', 20],
      ['touchMove', 50],
      ['touchMove', 90],
    ] as const) {
      const touchPoints = [-gap, gap].map((away, id) => ({ id, x: 195 + away, y: y + height / 2 }));
      await touch.send('Input.dispatchTouchEvent', { type, touchPoints });
    }
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect(button(page, 'Follow the points')).toBeEnabled();
    await expectAccessible(page);
  });
});

test('icons and the target appear even if nothing plays', { tag: '@both' }, async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await openScene(page, tinyScene('mixture-20', { anneal: { steps: 2000 } }));
  await expect(button(page, 'Video').locator('svg')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Key' })).toContainText('density');
});

test('draws and counts every particle when they outnumber the dots', async ({ page }) => {
  const anneal = { steps: 12, weighting: 'ais', moves: 1 };
  await openScene(page, tinyScene('mixture-20', { particles: 6000, anneal, flow: { steps: 4 } }));
  await waitUntilDone(page);
  await scrubTo(page, 0);
  await expect(page.getByRole('list', { name: 'Key' })).toContainText(
    '6,000 particles, 2,000 also as dots',
  );
  // The dots alone cover under 10,000 pixels.
  await expect.poll(() => countPixels(page, 'particles')).toBeGreaterThan(25_000);
  await scrubTo(page, 0.59);
  await expect(caption(page)).toContainText('20 / 20 modes');
});
