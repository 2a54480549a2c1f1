import { writeFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { encodeLink } from '../../src/scene/link';
import { placesOfColour, tinyScene } from '../page';
import { launchFirefox } from './marionette';

const WEBGPU = { 'dom.webgpu.enabled': true, 'gfx.webgpu.ignore-blocklist': true };

const RUNS = [
  { name: 'mixture-20', token: 'samples', result: 'reach 20 of 20 modes' },
  { name: 'allen-cahn', token: 'phase-positive', result: 'reach 2 of 2 modes' },
  { name: 'banana', token: 'samples', result: '300 samples' },
];

function readPage() {
  const data = (selector) => ({ ...document.querySelector(selector)?.dataset });
  const text = (selector) => document.querySelector(selector)?.textContent ?? '';
  return {
    ...data('[data-phase]'),
    ...data('[data-painter]'),
    caption: text('.caption'),
    alert: text('[role=alert]'),
  };
}

for (const engine of ['cpu', 'gpu'] as const) {
  test(`runs in the system's Firefox, on the ${engine} engine`, async ({ baseURL }, info) => {
    const preferences = { 'ui.prefersReducedMotion': 1, ...(engine === 'gpu' && WEBGPU) };
    const firefox = await launchFirefox(info.outputPath('profile'), preferences);
    try {
      for (const { name, token, result } of RUNS) {
        const scene = tinyScene(name, { particles: 300 });
        // With only the stage and its caption on show, every coloured pixel is the stage's.
        const link = encodeLink({
          scene,
          show: ['caption'],
          engine: engine === 'gpu' ? 'gpu' : 'auto',
        });
        await firefox.goto('about:blank');
        await firefox.goto(baseURL + link);
        const phase = async () => (await firefox.evaluate(readPage)).phase;
        await expect.poll(phase, { timeout: 240_000 }).toMatch(/done|failed/);
        const caption = expect.stringContaining(result);
        expect(await firefox.evaluate(readPage)).toMatchObject({ alert: '', engine, caption });
        // Time for three to take over the drawing, where it can.
        await new Promise((resolve) => setTimeout(resolve, 3000));
        const png = await firefox.screenshot();
        writeFileSync(info.outputPath(`${name}.png`), png, 'base64');
        const places = JSON.parse(await firefox.evaluate(placesOfColour, [png, token]));
        expect(places.length).toBeGreaterThan(2000);
        const { painter } = await firefox.evaluate(readPage);
        console.log(`Firefox ${firefox.version}: ${name} on ${engine}, drawn by ${painter}`);
      }
    } finally {
      await firefox.close();
    }
  });
}
