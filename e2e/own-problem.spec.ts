import { expect, test } from '@playwright/test';
import { PRESETS } from '../src/scene/presets';
import {
  app,
  button,
  expectAccessible,
  openScene,
  sceneInUrl,
  tinyScene,
  waitUntilDone,
} from './page';

const coverage = (page) => page.getByRole('region', { name: 'Mode coverage' });
const targetInUrl = async (page) => (await sceneInUrl(page)).target;

const twoModes = tinyScene('mixture-20', {
  particles: 150,
  samples: 150,
  target: { modes: [-3, 3].map((x) => ({ mean: [x, 0], sd: 0.5, weight: 1 })) },
});

async function centreOf(handle) {
  const { x, y, width, height } = await handle.locator('.mode-grip').boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

test('the gallery pictures every target, and leads to a field for a formula', async ({ page }) => {
  await openScene(page, twoModes);
  await page.getByRole('button', { name: /^Target:/ }).click();
  const gallery = page.getByRole('dialog');
  await expect(gallery.locator('.target-picture:has(path)')).toHaveCount(PRESETS.length + 3);
  const failures = PRESETS.filter(({ knownFailure }) => knownFailure);
  await expect(gallery.getByText('Known failure.')).toHaveCount(failures.length);
  await expectAccessible(page);
  await gallery.getByText('Type your own').click();
  await expect(page.getByLabel('Log density')).toBeFocused();
  await page.getByRole('button', { name: 'Target: Your formula' }).click();
  await gallery.getByText('Banana', { exact: true }).click();
  await expect(page.getByLabel('Log density')).toHaveValue(/bend/);
});

test('a typed formula is typeset, previewed, run and scored', async ({ page }) => {
  const complaints = [];
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  await openScene(page, tinyScene('banana'));
  const field = page.getByLabel('Log density');
  const outline = page.locator('.formula-preview .band').first();
  const banana = await outline.getAttribute('d');
  const text = '-2(|x| - m)² − y**2';
  await field.fill(text);
  await expect(page.locator('.formula-typeset annotation')).toContainText('y^{2}');
  await expect(outline).not.toHaveAttribute('d', banana);
  await page.getByRole('slider', { name: 'm', exact: true }).fill('4');
  expect(await targetInUrl(page)).toMatchObject({ text, parameters: { m: 4 } });
  await waitUntilDone(page);
  await expect(coverage(page)).toContainText('2 / 2 modes');

  await test.step('an error is pointed at, and the last good target stays', async () => {
    await field.fill('-x^2 - lgo(y)');
    await expect(page.getByRole('alert')).toContainText('Did you mean "log"?');
    await expect(page.locator('.formula-field mark')).toHaveText('lgo');
    await expect(app(page)).toHaveAttribute('data-phase', 'done');
    expect((await targetInUrl(page)).text).toBe(text);
    await expectAccessible(page);
  });

  await test.step('a sum up to d asks for the dimension', async () => {
    await field.fill('-sum(x^2)/2');
    await field.press('Enter');
    const dimension = page.getByRole('textbox', { name: 'Dimension' });
    await dimension.fill('3');
    await dimension.press('Enter');
    expect(await targetInUrl(page)).toMatchObject({ dimension: 3, parameters: {} });
  });
  expect(complaints).toEqual([]);
});

test('a mixture is edited by mouse and keyboard, and the run follows', async ({ page }) => {
  await openScene(page, twoModes);
  await waitUntilDone(page);
  await button(page, 'Edit modes').click();
  const handles = page.getByRole('button', { name: /^Mode \d/ });
  await expect(handles.first()).toBeVisible();
  async function drag(handle, right, down, aside = 0) {
    // Hovering waits until the camera has stopped moving.
    await handle.locator('.mode-grip').hover({ trial: true, position: { x: 14, y: 26 } });
    const { x, y } = await centreOf(handle);
    await page.mouse.move(x + aside, y);
    await page.mouse.down();
    await page.mouse.move(x + aside + right, y + down, { steps: 3 });
    await page.mouse.up();
  }

  await drag(handles.nth(1), 0, -60);
  await drag(page.locator('.mode-knob.width'), 20, 0);
  await drag(page.locator('.mode-knob.weight'), 0, -20);
  const [left, right] = [await centreOf(handles.nth(0)), await centreOf(handles.nth(1))];
  const pixelsPerUnit = (right.x - left.x) / 6;
  await page.mouse.click((left.x + right.x) / 2, left.y + 2 * pixelsPerUnit);
  const [, dragged, added] = (await targetInUrl(page)).modes;
  expect(dragged.mean).toEqual([3, expect.closeTo(60 / pixelsPerUnit, 1)]);
  expect(dragged.sd).toBeCloseTo(0.5 + 10 / pixelsPerUnit, 2);
  expect(dragged.weight).toBe(2);
  expect(added.mean).toEqual([expect.closeTo(0, 1), expect.closeTo(-2, 1)]);
  await expect(coverage(page)).toContainText('3 / 3 modes');

  await test.step('keys and fields do the same, and a whole drag is one undo', async () => {
    await page.keyboard.press('Delete');
    await expect(handles.nth(1)).toBeFocused();
    for (const key of ['ArrowRight', '-', 'PageDown']) await page.keyboard.press(key);
    await page.getByLabel('y of the mode').fill('1,5');
    await page.keyboard.press('Enter');
    const { modes } = await targetInUrl(page);
    expect(modes).toHaveLength(2);
    expect(modes[1]).toMatchObject({
      mean: [expect.closeTo(3 + 6 / pixelsPerUnit, 1), 1.5],
      weight: 1.6,
    });
    expect(modes[1].sd).toBeLessThan(dragged.sd);
    await drag(handles.nth(0), 40, 40, -30);
    await expect(handles.nth(0)).toBeFocused();
    await page.keyboard.press('Control+z');
    expect((await targetInUrl(page)).modes).toEqual(modes);
  });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test('a finger adds, drags and deletes a mode', async ({ page, context }) => {
    await openScene(page, twoModes);
    await waitUntilDone(page);
    await button(page, 'Edit modes').tap();
    const handles = page.getByRole('button', { name: /^Mode \d/ });
    await expect(handles.first()).toBeInViewport();
    await page.locator('.mode-ground').tap({ position: { x: 150, y: 50 } });
    const { x, y } = await centreOf(handles.nth(2));
    const touch = await context.newCDPSession(page);
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
    await touch.send('Input.dispatchTouchEvent', {
      type: 'touchMove',
      touchPoints: [{ x, y: y + 50 }],
    });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect.poll(async () => (await centreOf(handles.nth(2))).y - y).toBeGreaterThan(45);
    await page.locator('.mode-knob.delete').tap();
    await expect(handles).toHaveCount(2);
    await button(page, 'Done').tap();
    await expect(handles).toHaveCount(0);
  });
});
