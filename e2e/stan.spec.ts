import { expect, test } from '@playwright/test';
import { button, expectAccessible, openScene, sceneInUrl, tinyScene, waitUntilDone } from './page';

const PROGRAM = `data { int N; vector[N] y; }
parameters { real centre; real<lower=0> spread; }
model { centre ~ normal(0, 5); spread ~ lognormal(0, 1); y ~ normal(centre, spread); }`;

const dialog = (page) => page.getByRole('dialog', { name: 'Stan program and data' });
const editor = (page, name) => dialog(page).getByRole('textbox', { name });

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.locator('body').dispatchEvent('drop', { dataTransfer });
}

test('a dropped program asks for its data, marks a fault in place, and runs', async ({ page }) => {
  const violations = [];
  page.on(
    'console',
    (message) => /Content Security/i.test(message.text()) && violations.push(message.text()),
  );
  await openScene(page, tinyScene('mixture-20', { particles: 20, samples: 20 }));
  await drop(page, { 'model.stan': PROGRAM.replace('lognormal', 'lognormall') });
  await expect(dialog(page).getByRole('alert')).toContainText(
    'Line 1: The program needs data for N',
  );

  await drop(page, { 'data.csv': 'y\n1.2\n0.4\n2.9\n1.7\n' });
  await expect(dialog(page).getByRole('alert')).toContainText(/Line 3: .*Did you mean "lognormal"/);
  await expect(dialog(page).locator('.cm-lintRange-error').first()).toContainText('lognormall');
  await expect(button(page, 'Run')).toBeDisabled();
  await expectAccessible(page);

  // Tab leaves the editor.
  await editor(page, 'Program').press('Control+a');
  await page.keyboard.press('Backspace');
  await page.keyboard.insertText(PROGRAM);
  await page.keyboard.press('Tab');
  await expect(button(page, 'Open a data file')).toBeFocused();
  await expect(dialog(page).getByRole('status')).toContainText('Ready, with 2 free parameters');
  await editor(page, 'Data').press('Control+Enter');
  await expect(dialog(page)).toBeHidden();
  await expect(page.getByText('Parameters: centre, spread.')).toBeVisible();
  await waitUntilDone(page);
  await expect
    .poll(async () => (await sceneInUrl(page)).target)
    .toMatchObject({ program: PROGRAM, data: 'y\n1.2\n0.4\n2.9\n1.7\n' });
  expect(violations).toEqual([]);

  await page.reload();
  await button(page, 'Edit program and data').click();
  await expect(editor(page, 'Program')).toBeFocused();
  await page.keyboard.type('// kept ');
  await page.keyboard.press('Escape');
  await button(page, 'Edit program and data').click();
  await expect(editor(page, 'Program')).toContainText('// kept data');

  // A program that comes alone is not run on the data of the last one unseen.
  await page.keyboard.press('Escape');
  await drop(page, { 'other.stan': `// other\n${PROGRAM}` });
  await expect(editor(page, 'Program')).toContainText('// other');
});
