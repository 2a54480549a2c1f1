import { expect, test } from '@playwright/test';
import { dropFile, openScene, tinyScene, waitUntilDone } from '../page';

test('a million dropped rows are read off the main thread', async ({ page }) => {
  const scene = tinyScene('mixture-20', { particles: 100, samples: 200 });
  await openScene(page, scene);
  await waitUntilDone(page);
  const reader = page.waitForEvent('worker', (worker) => worker.url().includes('read-worker'));
  const rows = scene.target.modes.flatMap(({ mean: [x, y] }) =>
    Array.from({ length: 60 }, (_, k) => [x + 0.1 * Math.cos(k), y + 0.1 * Math.sin(k)]),
  );
  const text = rows.map(([x, y]) => `${x.toFixed(3)} ${y.toFixed(3)}\n`).join('');
  await dropFile(page, 'chain.txt', text, 834);
  await reader;
  const coverage = page.getByRole('region', { name: 'Mode coverage' });
  await expect(coverage).toContainText('1,000,800 rows');
  await expect(coverage).toContainText('20 / 20 modes');
});
