import { join } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../../scene/errors';
import { choiceOption, engineOption, wholeNumber } from '../options';
import { checkWritable, writeFiles } from '../write-files';
import { EXPERIMENTS, planSeries, QUICK_REPLICATES, type Selection } from './experiments';
import { formatTables } from './format';
import { runMissing, type RunSettings } from './run-missing';
import { loadRun, RECORD_VERSION, runsFolder } from './store';
import { summarise } from './summarise';

interface ReproduceOptions extends Selection, RunSettings {
  stored?: boolean;
}

async function reproduce(options: ReproduceOptions): Promise<void> {
  const { out, quick = false } = options;
  const plan = planSeries(options);
  if (plan.length === 0)
    throw new InputError(`The paper's ${options.table} table has no ${options.method} column.`);
  const resultsName = `results${options.tuned ? '-tuned' : ''}${quick ? '-quick' : ''}.json`;
  checkWritable(out, [resultsName]);
  checkWritable(runsFolder(out));
  if (!options.stored) await runMissing(plan, options);

  const series = plan.map((each) =>
    summarise(
      each,
      each.scenes.flatMap((scene) => loadRun(out, scene) ?? []),
    ),
  );
  if (series.every(({ runs }) => runs.length === 0))
    throw new InputError(`${out} holds none of these runs. Leave out --stored to make them.`);
  process.stdout.write(formatTables(series, quick));
  const results = JSON.stringify({ version: RECORD_VERSION, quick, series }, null, 2);
  await writeFiles(out, { [resultsName]: `${results}\n` });
  process.stderr.write(`Medians and each run's values are in ${join(out, resultsName)}\n`);
}

export function reproduceCommand(): Command {
  const tables = EXPERIMENTS.map(({ name }) => name);
  const usual = EXPERIMENTS.map(({ replicates }) => replicates).join(', ');
  return new Command('reproduce')
    .description("print the paper's three tables: its figures, ours, and those of exact draws")
    .option('--quick', 'small runs that take under a minute; the full ones can take hours')
    .option(
      '--replicates <count>',
      `runs of each method, from seed 1 (default: ${usual} by table; ${QUICK_REPLICATES} with --quick)`,
      wholeNumber('--replicates', 1, 1000),
    )
    .addOption(choiceOption('--table <name>', 'only this table', tables))
    .addOption(choiceOption('--method <name>', 'only this method', ['almc-ode', 'mc-ode', 'hmc']))
    .option('--tuned', 'run ALMC-ODE self-tuned, with no hint and no hand settings')
    .addOption(engineOption())
    .option('--out <dir>', 'keeps each finished run, so that a later call resumes', 'reproduce-out')
    .option('--stored', 'print the runs already in the folder, and make none')
    .action(reproduce);
}
