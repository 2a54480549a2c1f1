import { lazy } from '../../numerics/lazy';
import type { Form } from '../compiler/form';
import { roll } from '../compiler/roll';
import { readData, type Data } from './data/read-data';
import { StanError } from './errors';
import { parseProgram } from './language/parse';
import type { Program } from './language/syntax';
import { runData, runParameters, runParametersBackwards, runTransformed } from './run/blocks';
import { chooseColumns, type Columns } from './run/columns';
import { Runner } from './run/runner';

/** A program with its data. The model block is followed only on demand. */
export interface Model {
  /** On the unconstrained scale. */
  dimension: number;
  /** Stan's column names: the parameters, then the transformed parameters that are kept. */
  names: string[];
  /** How many of the names are transformed parameters. */
  derived: number;
  compiled(): Compiled;
  /** From the parameters' columns to the free coordinates. */
  inverse(): Form;
}

export interface Compiled {
  density: Form;
  logOffset: number;
  /** From the free coordinates to the named columns. */
  columns: Form;
  notices: string[];
}

function withData(program: Program, data: Data): Runner {
  const runner = new Runner(program);
  runData(runner, data);
  return runner;
}

function compile(
  runner: Runner,
  dimension: number,
  { nodes, notices: ofColumns }: Columns,
): Compiled {
  const { maths: m, program } = runner;
  runner.runAll(program.blocks.model);
  const terms = Array.from(runner.terms, ([term, count]) => m.multiply(count, term));
  const skipped = program.blocks['generated quantities']
    ? ['The generated quantities block is skipped.']
    : [];
  return {
    density: roll(m, [terms], dimension),
    logOffset: runner.constant,
    columns: roll(
      m,
      nodes.map((node) => [node]),
      dimension,
    ),
    notices: [...runner.priors.notices(), ...skipped, ...ofColumns],
  };
}

function readModel(text: string, dataText: string): Model {
  const program = parseProgram(text);
  const data = readData(dataText);
  const start = () => {
    const runner = withData(program, data);
    const dimension = runParameters(runner);
    runTransformed(runner, 'parameters');
    return { runner, dimension, columns: chooseColumns(runner) };
  };
  let started: ReturnType<typeof start> | undefined = start();
  const { dimension } = started;
  if (dimension === 0)
    throw new StanError('The program has no parameters, so there is nothing to sample.', text, {
      start: 0,
      end: 0,
    });
  const { names, derived } = started.columns;
  return {
    dimension,
    names,
    derived,
    compiled: lazy(() => {
      // The trace is large, and a failed attempt spoils it, so it is not kept.
      const { runner, columns } = started ?? start();
      started = undefined;
      return compile(runner, dimension, columns);
    }),
    inverse: lazy(() => {
      const runner = withData(program, data);
      const { free, columns } = runParametersBackwards(runner);
      return roll(
        runner.maths,
        free.map((node) => [node]),
        columns,
      );
    }),
  };
}

let latest: { program: string; data: string; model: Model } | undefined;

/** Throws a `StanError` or a `DataError`. One run asks many times, so the last model is kept. */
export function modelOf(program: string, data: string): Model {
  if (latest?.program !== program || latest.data !== data)
    latest = { program, data, model: readModel(program, data) };
  return latest.model;
}
