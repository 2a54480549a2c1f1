import { Option, type Command } from 'commander';
import { readSamples } from '../io/read-samples';
import { AmbiguousSamplesError, type SampleFile } from '../io/sample-types';
import { quote } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import { about, choiceOption } from './options';
import { readFile } from './read-file';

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

/** Reads a sample file, and says on standard error how it was understood. */
export async function samplesFrom(
  path: string,
  dimension: number,
  flags: SampleFlags,
): Promise<SampleFile> {
  const bytes = await readFile(path, LIMITS.sampleFileBytes);
  try {
    const file = about(path, () =>
      readSamples(bytes, {
        dimension,
        columns: flags.columns,
        weightColumn: flags.unweighted ? null : flags.weightColumn,
        logWeightColumn: flags.logWeightColumn,
        decimal: flags.decimal && ({ point: '.', comma: ',' } as const)[flags.decimal],
      }),
    );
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

function describe({ points, columns, weightColumn, ignoredColumns, warmupRows }: SampleFile) {
  const list = (names: string[]) =>
    (names.length > 6 ? [...names.slice(0, 3), '…', ...names.slice(-1)] : names)
      .map(quote)
      .join(', ');
  return [
    `Read ${points.count.toLocaleString('en')} rows of ${list(columns)}`,
    weightColumn !== null && `weighted by ${quote(weightColumn)}`,
    ignoredColumns.length > 0 && `ignored ${list(ignoredColumns)}`,
    warmupRows > 0 && `left out ${warmupRows} rows of warm-up`,
  ]
    .filter(Boolean)
    .join('; ')
    .concat('.');
}
