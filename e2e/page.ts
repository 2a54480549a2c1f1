import { createRequire } from 'node:module';
import { readFileSync } from 'node:fs';
import { expect, type Locator, type Page } from '@playwright/test';
import { decodeLink, encodeLink, type Link } from '../src/scene/link';
import { parseScene } from '../src/scene/parse';
import { patched } from '../src/scene/patch';
import { presetScene } from '../src/scene/presets';
import type { Patch, Scene } from '../src/scene/schema';

export const app = (page: Page) => page.locator('[data-phase]');
export const stage = (page: Page) => page.getByRole('img', { name: 'Stage', exact: true });
export const caption = (page: Page) => page.locator('.caption');
export const timeSlider = (page: Page) => page.getByRole('slider', { name: 'Time', exact: true });
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

/** A preset that runs in a fraction of a second. */
export function tinyScene(name = 'mixture-20', changes: Patch<Scene> = {}): Scene {
  const scene = presetScene(name);
  const size = scene.target.dimension > 2 ? 60 : 300;
  return parseScene(patched({ ...scene, particles: size, samples: size }, changes));
}

export async function openScene(page: Page, scene: Scene, link: Link = {}): Promise<void> {
  await page.goto(`./${encodeLink({ scene, ...link })}`);
}

/** Waits until the scene is computed and scored, and skips the playback. */
export async function waitUntilDone(page: Page): Promise<void> {
  await page.waitForFunction(
    () => {
      const phase = () => document.querySelector('[data-phase]')?.getAttribute('data-phase');
      if (phase() === 'done' || phase() === 'failed') return true;
      document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'End', bubbles: true }));
      return false;
    },
    undefined,
    { polling: 100, timeout: 100_000 },
  );
  const alerts = await page.getByRole('alert').allTextContents();
  expect(await app(page).getAttribute('data-phase'), alerts.join('\n')).toBe('done');
}

/** Pauses at a share of the timeline. The anneal ends at 0.59, and the flow begins at 0.61. */
export async function scrubTo(page: Page, share: number): Promise<void> {
  const { width, height } = (await timeSlider(page).boundingBox())!;
  await timeSlider(page).click({ position: { x: Math.max(1, share * width - 1), y: height / 2 } });
}

/** The scene that the address holds, once the page has had time to write it. */
export async function sceneInUrl(page: Page): Promise<Scene> {
  const hash = await page.evaluate(
    () => new Promise<string>((resolve) => setTimeout(() => resolve(location.hash), 400)),
  );
  return decodeLink(hash).scene!;
}

/** The text is repeated in the page, so that a large file need not be sent there. */
export async function dropFile(page: Page, name: string, text: string, copies = 1): Promise<void> {
  await page.evaluate(
    ({ name, text, copies }) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(Array(copies).fill(text), name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    { name, text, copies },
  );
}

/** No serious or critical axe finding. */
export async function expectAccessible(page: Page): Promise<void> {
  const axe = createRequire(import.meta.url).resolve('axe-core/axe.min.js');
  await page.evaluate(readFileSync(axe, 'utf8'));
  const findings = await page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ['violations'] });
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
  });
  expect(findings).toEqual([]);
}

/** Where a screenshot of `area` has a colour token's hue, as shares of its width and height. */
export async function findPixels(page: Page, token: string, area: Locator = stage(page)) {
  const png = (await area.screenshot()).toString('base64');
  return JSON.parse(await page.evaluate(placesOfColour, [png, token])) as [number, number][];
}

/** Runs in the page. It accepts a colour however thinly it is laid over the background. */
export async function placesOfColour([png, token]: string[]): Promise<string> {
  const bytes = Uint8Array.from(atob(png), (character) => character.charCodeAt(0));
  const image = await createImageBitmap(new Blob([bytes]));
  const { width, height } = image;
  const pen = new OffscreenCanvas(width, height).getContext('2d', {
    willReadFrequently: true,
  })!;
  pen.drawImage(image, 0, 0);
  const { data } = pen.getImageData(0, 0, width, height);
  const [surface, colour] = ['surface', token].map((name) => {
    const probe = document.body.appendChild(document.createElement('i'));
    probe.style.color = `var(--${name})`;
    const channels = getComputedStyle(probe).color.match(/\d+/g)!.map(Number);
    probe.remove();
    return channels;
  });
  const [r, g, b] = colour.map((value, k) => value - surface[k]);
  const full = Math.hypot(r, g, b);
  const places: [number, number][] = [];
  for (let at = 0; at < data.length; at += 4) {
    const [x, y, z] = [data[at] - surface[0], data[at + 1] - surface[1], data[at + 2] - surface[2]];
    const along = (x * r + y * g + z * b) / full;
    if (along > 0.3 * full && along * along > 0.975 * (x * x + y * y + z * z))
      places.push([((at / 4) % width) / width, Math.floor(at / 4 / width) / height]);
  }
  // One string crosses to the test far faster than many small arrays do.
  return JSON.stringify(places);
}

export const countPixels = async (page: Page, token: string, area?: Locator) =>
  (await findPixels(page, token, area)).length;
