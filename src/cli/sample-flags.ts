import { Option, type Command } from 'commander';
import { readSampleFiles } from '../io/read-sample-files';
import { AmbiguousSamplesError, type SampleFile } from '../io/sample-types';
import { quote } from '../scene/errors';
import { choiceOption } from './options';
import { sourcesFor } from './sample-sources';

export interface SampleFlags {
  columns?: string[];
  weightColumn?: string;
  logWeightColumn?: string;
  unweighted?: boolean;
  decimal?: 'point' | 'comma';
}

export const SAMPLE_FLAGS = [
  'columns',
  'weightColumn',
  'logWeightColumn',
  'unweighted',
  'decimal',
] as const;

/** Splits at the commas that are outside brackets, so that x[1,2] stays one name. */
const splitNames = (text: string) => text.split(/,(?![^[]*\])/).map((name) => name.trim());

export function addSampleFlags(command: Command): Command {
  const unweighted = new Option('--unweighted', 'ignore a weight column that the header names');
  return command
    .optionsGroup('Reading a sample file:')
    .option('--columns <list>', 'the coordinates, by name or by position from 1', splitNames)
    .option('--weight-column <column>', 'a column of weights')
    .option('--log-weight-column <column>', 'a column of log weights')
    .addOption(unweighted.conflicts(['weightColumn', 'logWeightColumn']))
    .addOption(choiceOption('--decimal <mark>', 'the decimal mark', ['point', 'comma']));
}

/** Reads sample files, and says on standard error how they were understood. */
export async function samplesFrom(
  paths: string | string[],
  dimension: number,
  flags: SampleFlags,
  names?: readonly string[],
): Promise<SampleFile> {
  const named = [paths].flat();
  const sources = await sourcesFor(named);
  for (const { name } of sources.slice(named.length)) console.error(`Also reading ${name}.`);
  try {
    const file = await readSampleFiles(sources, {
      dimension,
      names,
      columns: flags.columns,
      weightColumn: flags.unweighted ? null : flags.weightColumn,
      logWeightColumn: flags.logWeightColumn,
      decimal: flags.decimal && ({ point: '.', comma: ',' } as const)[flags.decimal],
    });
    console.error(describe(file));
    return file;
  } catch (error) {
    if (error instanceof AmbiguousSamplesError) error.message += `\n${remedy(error, dimension)}`;
    throw error;
  }
}

function remedy({ needs, candidates }: AmbiguousSamplesError, dimension: number): string {
  if (needs === 'decimal') return 'Name the decimal mark: --decimal point or --decimal comma.';
  const positions = candidates.slice(0, Math.min(dimension, 4)).map(({ position }) => position);
  const example = positions.join() + (dimension > 4 ? ',…' : '');
  return `Choose the coordinates by name or position, as in --columns ${example}. Name any weights with --weight-column or --log-weight-column.`;
}

function describe(file: SampleFile) {
  const { points, columns, weightColumn, ignoredColumns, warmupRows, summaryRows } = file;
  const chains = new Set(file.chains).size;
  const list = (names: string[]) =>
    (names.length > 6 ? [...names.slice(0, 3), '…', ...names.slice(-1)] : names)
      .map(quote)
      .join(', ');
  return [
    `Read ${points.count.toLocaleString('en')} rows of ${list(columns)}${chains > 1 ? ` in ${chains} chains` : ''}`,
    weightColumn !== null && `weighted by ${quote(weightColumn)}`,
    ignoredColumns.length > 0 && `ignored ${list(ignoredColumns)}`,
    warmupRows > 0 && `left out ${warmupRows} rows of warm-up`,
    summaryRows > 0 && 'left out the mean above the variational draws',
  ]
    .filter(Boolean)
    .join('; ')
    .concat('.');
}
