import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { findSoftwareVulkan } from '../../src/tasks/browser.js';
import { findCommand } from '../../src/tasks/shell.js';

/** Starts the system's Firefox and speaks its own protocol, since Playwright needs a patched one. */
export async function launchFirefox(profile: string, preferences: object) {
  const program = process.env.FIREFOX_PATH ?? findCommand('firefox-esr', 'firefox');
  if (!program) throw new Error('Firefox was not found. Put it on PATH, or set FIREFOX_PATH.');
  mkdirSync(profile, { recursive: true });
  const lines = Object.entries({ ...preferences, 'marionette.port': 0 }).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  const firefox = spawn(
    program,
    ['--headless', '--marionette', '--no-remote', '--profile', profile],
    {
      stdio: 'ignore',
      env: { VK_ICD_FILENAMES: findSoftwareVulkan(), ...process.env },
    },
  );
  process.once('exit', () => firefox.kill());
  const portFile = join(profile, 'MarionetteActivePort');
  const port = () => (existsSync(portFile) ? Number(readFileSync(portFile, 'utf8')) : 0);
  await expect.poll(port, { timeout: 60_000 }).toBeGreaterThan(0);
  const socket = connect(port(), '127.0.0.1');
  const chunks = socket[Symbol.asyncIterator]();
  let unread = Buffer.alloc(0);
  let sent = 0;

  // A message is its length in bytes, a colon, and JSON.
  async function receive() {
    for (;;) {
      const start = unread.indexOf(':') + 1;
      const end = start + parseInt(unread.toString('utf8', 0, start));
      if (start > 0 && unread.length >= end) {
        const message = JSON.parse(unread.toString('utf8', start, end));
        unread = unread.subarray(end);
        return message;
      }
      const { value, done } = await chunks.next();
      if (done) throw new Error('Firefox closed the connection.');
      unread = Buffer.concat([unread, value]);
    }
  }

  async function send(command: string, parameters = {}) {
    const message = JSON.stringify([0, ++sent, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , error, result] = await receive();
    if (error) throw new Error(`${command}: ${error.message}`);
    return result;
  }

  await receive();
  const { capabilities } = await send('NewSession');
  return {
    version: capabilities.browserVersion,
    goto: (url: string) => send('Navigate', { url }),
    screenshot: async () => (await send('TakeScreenshot', { full: false })).value as string,
    async evaluate(inPage, argument = null) {
      const script = `return (${inPage})(arguments[0])`;
      return (await send('ExecuteScript', { script, args: [argument] })).value;
    },
    async close() {
      socket.destroy();
      firefox.kill();
      await once(firefox, 'exit');
    },
  };
}
