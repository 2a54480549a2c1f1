import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { InputError } from '../scene/errors';
import { presetsCommand } from './presets-command';
import { raceCommand } from './race-command';
import { reproduceCommand } from './reproduce/command';
import { runCommand } from './run-command';
import { scoreCommand } from './score-command';
import { serveCommand } from './serve-command';

const COMMANDS = [
  serveCommand,
  runCommand,
  raceCommand,
  scoreCommand,
  reproduceCommand,
  presetsCommand,
];
const PROGRAM_FLAGS = ['-h', '--help', '-V', '--version'];

/** Runs the command line, and returns its exit status: 0 done, 1 the run failed, 2 bad input. */
export async function runProgram(args: string[]): Promise<number> {
  const program = new Command('almc-ode')
    .description(description)
    .version(version)
    .enablePositionalOptions()
    .exitOverride();
  for (const create of COMMANDS) program.addCommand(create().copyInheritedSettings(program));
  // Commander's own default command would take a misspelt command for an argument.
  const isServe =
    args.length === 0 || (args[0].startsWith('-') && !PROGRAM_FLAGS.includes(args[0]));
  try {
    await program.parseAsync(isServe ? ['serve', ...args] : args, { from: 'user' });
    return 0;
  } catch (error) {
    return reportFailure(error);
  }
}

export function reportFailure(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (process.env.ALMC_ODE_DEBUG) console.error(error);
  else console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  return error instanceof InputError ? 2 : 1;
}
