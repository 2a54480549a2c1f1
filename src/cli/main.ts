#!/usr/bin/env node
import { tmpdir } from 'node:os';
import { reportFailure, runProgram } from './program';

// Without it, Mesa prints "error:" lines while Dawn looks for an adapter.
if (process.platform === 'linux') process.env.XDG_RUNTIME_DIR ??= tmpdir();

process.on('uncaughtException', (error) => process.exit(reportFailure(error)));

let hasLostOutput = false;
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early.
  if (error.code === 'EPIPE' || hasLostOutput) return;
  hasLostOutput = true;
  reportFailure(error);
});
process.stderr.on('error', () => {});

const status = await runProgram(process.argv.slice(2));
for (const stream of [process.stdout, process.stderr]) {
  await new Promise((flushed) => stream.write('', () => setImmediate(flushed)));
}
// Dawn keeps the event loop alive, so the process would not end by itself.
process.exit(status || Number(hasLostOutput));
