import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findCommand, ROOT } from '../tasks/shell.js';
import { ensureBuilt } from '../tasks/targets.js';

/** Windows has no `ulimit`, and ends a process at once where other systems send it a signal. */
export const IS_WINDOWS = process.platform === 'win32';

const EMPTY_WEBGPU =
  "Object.defineProperty(globalThis,'navigator',{value:{gpu:{requestAdapter:async()=>null}}})";

/** An environment with no graphics adapter. Only on Linux can Dawn's own drivers be hidden. */
export const NO_ADAPTER =
  process.platform === 'linux'
    ? { VK_ICD_FILENAMES: 'none.json', VK_DRIVER_FILES: 'none.json' }
    : { NODE_OPTIONS: `--import=data:text/javascript,${EMPTY_WEBGPU}` };

/** A POSIX shell. On Windows it is the one that comes with Git, which is seldom on PATH. */
export function posixShell() {
  const git = findCommand('git');
  const besideGit = git
    ? ['../../bin/sh.exe', '../../../bin/sh.exe'].map((path) => join(git, path))
    : [];
  const shell = findCommand('sh') ?? besideGit.find((path) => existsSync(path));
  if (!shell) throw new Error('This test needs sh. On Windows, install Git for Windows.');
  return shell;
}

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
