import { readFileSync } from 'node:fs';
import { expect, test, type Page } from '@playwright/test';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { button, openScene, tinyScene, waitUntilDone } from './page';

async function openDialog(page: Page) {
  const steps = { anneal: { steps: 2, resampling: 'off' }, flow: { steps: 2 } } as const;
  await openScene(page, tinyScene('mixture-20', { particles: 50, samples: 30, ...steps }));
  await waitUntilDone(page);
  await button(page, 'Video').click();
}

test('an export can be cancelled, and the next is a whole video', async ({ page }) => {
  const downloads: string[] = [];
  page.on('download', (download) => downloads.push(download.suggestedFilename()));
  await openDialog(page);
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Size').selectOption('360');
  await dialog.getByLabel('Speed').selectOption('0.25');
  await button(page, 'Export video').click();
  await expect(dialog).toContainText(/Frame [1-9]\d* of/);
  await button(page, 'Cancel').click();
  await expect(page.getByRole('progressbar')).toBeHidden();
  expect(downloads).toEqual([]);

  await dialog.getByLabel('Speed').selectOption('4');
  const saved = page.waitForEvent('download');
  await button(page, 'Export video').click();
  const path = test.info().outputPath((await saved).suggestedFilename());
  await (await saved).saveAs(path);
  const video = new Input({ source: new BufferSource(readFileSync(path)), formats: ALL_FORMATS });
  const track = (await video.getPrimaryVideoTrack())!;
  expect([track.displayWidth, track.displayHeight]).toEqual([640, 360]);
  // Four steps and the hand-over take 3.1 s, played four times as fast, and the end is held for 1 s.
  expect((await track.computePacketStats()).packetCount).toBe(24 + 30);
  expect(await video.computeDuration()).toBeCloseTo(1.8, 1);
});

test('a browser with no encoder is told so', async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, 'VideoEncoder'));
  await openDialog(page);
  await button(page, 'Export video').click();
  await expect(page.getByRole('alert')).toContainText('This browser has no video encoder');
});
