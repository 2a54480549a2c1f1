import { expect, test } from '@playwright/test';
import { expectAccessible, openScene, sceneInUrl, tinyScene, waitUntilDone } from './page';

const control = (page, id) => page.locator(`[data-control="${id}"]`);
const expectScene = (page, read) => expect.poll(async () => read(await sceneInUrl(page)));

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function type(field, text) {
  await field.fill(text);
  await field.press('Enter');
}

test('schedules are reshaped by mouse, keyboard and typing', async ({ page }) => {
  await openScene(page, tinyScene('mixture-20', { anneal: { steps: 20 } }));
  await waitUntilDone(page);
  const lambda = control(page, 'anneal.lambda');
  const handles = lambda.getByRole('slider');
  const valueOf = async (index) => Number(await handles.nth(index).getAttribute('aria-valuenow'));

  await test.step('a drag turns the named shape into a curve, as one undo step', async () => {
    const before = await valueOf(2);
    const { x, y } = await centreOf(handles.nth(2));
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x, y - 20, { steps: 3 });
    await page.mouse.up();
    await expect(lambda.getByRole('combobox')).toHaveValue('custom');
    await expectScene(page, ({ anneal }) => anneal.lambda.points[2][1]).toBeGreaterThan(3 * before);
    await page.keyboard.press('Control+z');
    await expect(lambda.getByRole('combobox')).toHaveValue('precision');
  });

  await test.step('keys move, add and remove points', async () => {
    const [count, before] = [await handles.count(), await valueOf(3)];
    await page.keyboard.press('ArrowRight');
    await expect(handles.nth(3)).toBeFocused();
    await page.keyboard.press('ArrowDown');
    expect(await valueOf(3)).toBeLessThan(before);
    await page.keyboard.press('Enter');
    await expect(handles).toHaveCount(count + 1);
    await page.keyboard.press('Delete');
    await expect(handles).toHaveCount(count);
    await expect(lambda.locator(':focus')).toHaveRole('slider');
  });

  await test.step('typed values take a decimal comma, and bad ones lose nothing', async () => {
    await handles.nth(2).focus();
    const field = lambda.getByLabel('Value of the λ point');
    await type(field, '0,02');
    await expectScene(page, ({ anneal }) => anneal.lambda.points[2][1]).toBe(0.02);
    await type(field, '7');
    await expect(lambda.getByRole('alert')).toHaveText('λ must be at most 1, not 7.');
    await expect(field).toHaveValue('7');
    expect(await valueOf(2)).toBe(0.02);
    await field.press('Escape');
  });

  await test.step('a δ in the shaded region is warned of', async () => {
    const delta = control(page, 'anneal.delta');
    await expect(delta.getByText('unstable')).toBeVisible();
    await delta.getByRole('combobox').selectOption('constant');
    await expect(control(page, 'anneal.delta.factor')).toHaveCount(0);
    await type(control(page, 'anneal.delta.start').getByRole('textbox'), '2.1e-2');
    await expect(page.getByText(/δ = 0.021 is above the stable limit/)).toBeVisible();
  });
});

test('an adaptive schedule freezes into a curve that repeats the run', async ({ page }) => {
  await openScene(page, tinyScene('mixture-20-unequal'));
  await waitUntilDone(page);
  const logZ = page.getByRole('row', { name: /^log Z/ });
  const before = await logZ.textContent();
  const delta = control(page, 'anneal.delta');
  const steps = Number((await delta.getByText(/It chose/).textContent()).match(/\d+/)[0]);
  await delta.getByRole('button', { name: 'Freeze' }).click();
  await expectScene(page, ({ anneal }) => anneal).toMatchObject({
    steps,
    lambda: { shape: 'custom' },
    delta: { shape: 'custom' },
  });
  await expect(delta.getByRole('slider').first()).toBeVisible();
  await expect(page.locator('.results[aria-busy=true]')).toHaveCount(0);
  await expect(logZ).toHaveText(before);

  for (const group of await page.locator('.control-group summary').all()) await group.click();
  await type(control(page, 'reference.centre').getByRole('textbox'), '(5, 4,5)');
  await expectScene(page, ({ reference }) => reference.centre).toEqual([5, 4.5]);
  await expectAccessible(page);
  await control(page, 'method').getByRole('combobox').selectOption('hmc');
  await expect(delta).toHaveCount(0);
  await expect(page.getByRole('row', { name: /HMC acceptance \d+%/ })).toBeVisible();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, colorScheme: 'dark' });

  test('a link shows only its controls, which work by touch and by key', async ({ page }) => {
    await openScene(page, tinyScene('allen-cahn'), { show: ['anneal.delta', 'target.tilt'] });
    await expect(page.locator('.controls > [data-control]')).toHaveCount(2);
    await control(page, 'target.tilt').getByRole('slider').press('ArrowRight');
    await expectScene(page, ({ target }) => target.tilt).toBe(0.004);

    const handle = control(page, 'anneal.delta').getByRole('slider', { name: /point 3/ });
    await handle.scrollIntoViewIfNeeded();
    const { x, y } = await centreOf(handle);
    const devtools = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x, y });
    for (const down of [10, 20, 30]) await touch('touchMove', { x, y: y + down });
    await touch('touchEnd');
    await expectScene(page, ({ anneal }) => anneal.delta.points[2]?.[1] < 0.03).toBe(true);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
