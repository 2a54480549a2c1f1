import type { Page } from '@playwright/test';
import { tinyScene } from './page';

/** Few steps, since each takes the software adapter a while. It finds all 20 modes. */
export const SHORT_SCENE = tinyScene('mixture-20', { anneal: { steps: 20 }, flow: { steps: 12 } });

/** Runs each script at the start of one sampler worker, in turn. Later workers are left alone. */
export async function startWorkersWith(page: Page, ...scripts: string[]): Promise<void> {
  await page.route(/sampler-worker/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `${scripts.shift() ?? ''};${await response.text()}` });
  });
}
