import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from '../tasks/shell.js';
import { ensureBuilt } from '../tasks/targets.js';

/** An environment in which Dawn finds no Vulkan driver. */
export const NO_ADAPTER = { VK_ICD_FILENAMES: 'none.json', VK_DRIVER_FILES: 'none.json' };

let isBuilt = false;

/** The path of the built command, made from the current sources. */
export function builtCommand() {
  if (!isBuilt) ensureBuilt('cli');
  isBuilt = true;
  return join(ROOT, 'dist/cli.js');
}

/** An empty folder that is removed after the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'almc-ode-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts a program. `done` resolves with its output and how it ended. */
export function start(program, args, { cwd = undefined, env = {}, input = '' } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, FORCE_COLOR: '0', ...env } });
  onTestFinished(() => void child.kill());
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  child.stdin.on('error', () => {}).end(input);
  const done = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  return { child, output, done };
}

export const startAlmcOde = (args, options = {}) =>
  start(process.execPath, [builtCommand(), ...args], options);

export const almcOde = (args, options = {}) => startAlmcOde(args, options).done;
