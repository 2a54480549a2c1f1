import { lazy } from '../../numerics/lazy';
import type { Form } from '../compiler/form';
import { roll } from '../compiler/roll';
import { readData, type Data } from './data/read-data';
import { counted, StanError } from './errors';
import { columnMajor } from './indexing';
import { parseProgram } from './language/parse';
import { declarationsIn, type Declaration, type Program } from './language/syntax';
import { STAN_LIMITS } from './limits';
import {
  columnsOf,
  runData,
  runParameters,
  runParametersBackwards,
  runTransformed,
} from './run/blocks';
import { Runner } from './run/runner';
import { sizeOf } from './values';

/** A program with its data. Whatever takes longer than reading the declarations is done on demand. */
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

/** Long transformed parameters, such as a fitted value for each row, would swamp the results. */
function chooseColumns(runner: Runner) {
  const { blocks } = runner.program;
  const namesOf = (declaration: Declaration) =>
    columnMajor(runner.shapeOf(declaration).dims).map(({ indices }) =>
      [declaration.name, ...indices].join('.'),
    );
  const kept = declarationsIn(blocks.parameters);
  const leftOut: string[] = [];
  let derived = 0;
  for (const declaration of declarationsIn(blocks['transformed parameters'])) {
    const size = runner.at(declaration, () => sizeOf(runner.shapeOf(declaration).dims));
    if (derived + size > STAN_LIMITS.transformedColumns) leftOut.push(declaration.name);
    else [kept[kept.length], derived] = [declaration, derived + size];
  }
  return { kept, leftOut, derived, names: kept.flatMap(namesOf) };
}

function compile(
  runner: Runner,
  dimension: number,
  kept: Declaration[],
  leftOut: string[],
): Compiled {
  const { maths: m, program } = runner;
  runTransformed(runner, 'parameters');
  const columns = kept
    .flatMap((declaration) => columnsOf(runner, declaration))
    .map((node) => [node]);
  runner.runAll(program.blocks.model);
  const terms = Array.from(runner.terms, ([term, count]) => m.multiply(count, term));
  const notices = runner.priors.notices();
  if (program.blocks['generated quantities'])
    notices.push('The generated quantities block is skipped.');
  if (leftOut.length > 0) {
    notices.push(
      `The results hold at most ${counted(STAN_LIMITS.transformedColumns)} values of transformed parameters, so they leave out ${leftOut.join(', ')}.`,
    );
  }
  return {
    density: roll(m, [terms], dimension),
    logOffset: runner.constant,
    columns: roll(m, columns, dimension),
    notices,
  };
}

function readModel(text: string, dataText: string): Model {
  const program = parseProgram(text);
  const data = readData(dataText);
  const start = () => {
    const runner = withData(program, data);
    return { runner, dimension: runParameters(runner) };
  };
  let started: ReturnType<typeof start> | undefined = start();
  const { dimension } = started;
  if (dimension === 0)
    throw new StanError('The program has no parameters, so there is nothing to sample.', text, {
      start: 0,
      end: 0,
    });
  const { kept, leftOut, derived, names } = chooseColumns(started.runner);
  return {
    dimension,
    names,
    derived,
    compiled: lazy(() => {
      // The trace is large, and a failed attempt spoils it, so it is not kept.
      const { runner } = started ?? start();
      started = undefined;
      return compile(runner, dimension, kept, leftOut);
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
