// node src/tasks/test.js [--extended]: installs what is missing, then runs every check.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ensureDependencies } from './dependencies.js';
import { ROOT } from './shell.js';

const isExtended = process.argv.includes('--extended');

// The longest come first, so that both lanes finish together.
const CHECKS = isExtended
  ? { 'extended tests': 'npm run -s build && npx playwright test' }
  : {
      'unit tests': 'npx vitest run',
      'build and browser tests': 'npm run -s build && npx playwright test',
      types: 'npm run -s typecheck',
      lint: 'npm run -s lint',
      format: 'npm run -s format:check',
      'WebGPU in Node': 'node src/tasks/check-dawn.js',
    };
const LANES = 2;

ensureDependencies();
const { ensureBrowser, ensureFirefox, ensureVulkan } = await import('./install-browsers.js');
ensureBrowser();
ensureVulkan();
if (isExtended) ensureFirefox();

const env = { ...process.env, E2E_BUILT: '1', ...(isExtended && { E2E_EXTENDED: '1' }) };
const waiting = Object.entries(CHECKS);
const failed = [];

/** A check's output is held until it ends, so that the lanes do not interleave. */
async function lane() {
  while (waiting.length > 0) {
    const [name, command] = waiting.shift();
    console.log(`Started: ${name}`);
    const started = Date.now();
    const stdio = ['ignore', 'pipe', 'pipe'];
    const child = spawn(command, { cwd: ROOT, env, shell: true, stdio });
    const output = [];
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (data) => output.push(data));
    const [status] = await once(child, 'close');
    if (status !== 0) failed.push(name);
    const seconds = Math.round((Date.now() - started) / 1000);
    console.log(
      `${Buffer.concat(output)}${status === 0 ? 'Passed' : 'FAILED'}: ${name} (${seconds} s)`,
    );
  }
}

await Promise.all(Array.from({ length: LANES }, lane));
if (failed.length > 0) console.log(`Failed: ${failed.join(', ')}`);
console.log(
  `checks: ${Object.keys(CHECKS).length - failed.length} passed, ${failed.length} failed`,
);
process.exitCode = failed.length > 0 ? 1 : 0;
