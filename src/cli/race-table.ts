import { brief } from '../numerics/brief';
import type { RaceResult, RaceRun } from '../race/race';

type Finished = Extract<RaceRun, { failure: null }>;

const count = (value: number) => Math.round(value).toLocaleString('en');
const NOTHING = '–';

/** The median over the runs that have a value. */
function middle(
  runs: Finished[],
  read: (run: Finished) => number | null,
  show: (value: number) => string,
) {
  const values = runs.flatMap((run) => read(run) ?? []).sort((a, b) => a - b);
  const { length } = values;
  return length ? show((values[length >> 1] + values[(length - 1) >> 1]) / 2) : NOTHING;
}

const decimals = (value: number) =>
  Math.abs(value) < 1e6 ? value.toFixed(3) : value.toExponential(2);

/** Each column's heading, and its cell from the runs that finished and the number begun. */
const COLUMNS: Record<string, (runs: Finished[], begun: number) => string> = {
  Modes: (runs) =>
    middle(
      runs,
      (run) => run.modesFound,
      (found) => `${found}/${runs[0].modeCount}`,
    ),
  'Share error': (runs) => middle(runs, (run) => run.shareError, decimals),
  'log Z': (runs) => middle(runs, (run) => run.logZ, decimals),
  '|Error|': (runs) => middle(runs, ({ logZError }) => logZError && Math.abs(logZError), decimals),
  Good: (runs, begun) =>
    runs.length > 0 && runs.every(({ verdict }) => verdict.level === 'unknown')
      ? NOTHING
      : `${runs.filter(({ verdict }) => verdict.level === 'good').length}/${begun}`,
  Warned: (runs, begun) => `${runs.filter(({ warnings }) => warnings.length > 0).length}/${begun}`,
  Evaluations: (runs) => middle(runs, (run) => run.evaluations, count),
  Gradients: (runs) => middle(runs, (run) => run.gradients, count),
  Pairs: (runs) => middle(runs, (run) => run.pairs, count),
  Seconds: (runs) => middle(runs, (run) => run.seconds, brief),
};

const finished = (runs: RaceRun[]) => runs.filter((run): run is Finished => run.failure === null);

/** The first message of each kind, for each method. */
function notesOn({ method, runs }: RaceResult['methods'][number], budget: number): string[] {
  const notes = new Map<string, string>();
  for (const run of runs.toReversed()) {
    const note = (code: string, text: string) =>
      notes.set(code, `${method}, seed ${run.seed}: ${text}`);
    if (run.failure !== null) note('failure', `Failed. ${run.failure}`);
    else {
      for (const { code, message } of run.warnings) note(code, message);
      if (run.evaluations > budget)
        note('overspent', `It overspent, with ${count(run.evaluations)} evaluations.`);
    }
  }
  return [...notes.values()];
}

export function raceTable({ budget, truth, exactLogZ, methods }: RaceResult): string {
  const rows = [
    ['Method', 'Start', ...Object.keys(COLUMNS)],
    ...methods.map(({ method, start, runs }) => [
      method,
      start,
      ...Object.values(COLUMNS).map((cell) => cell(finished(runs), runs.length)),
    ]),
  ];
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => row[k].length)));
  const seeds = methods[0].runs.length;
  const judged =
    exactLogZ === null
      ? truth === 'estimated'
        ? 'Modes and shares are estimated by ALMC-ODE on another seed, so they favour it. A higher log Z means more mass found.'
        : 'This target has no known answers, so compare the methods’ log Z and warnings.'
      : `The exact log Z is ${decimals(exactLogZ)}. Good: the samples match the exact answers.`;
  const notes = methods.flatMap((each) => notesOn(each, budget));
  return [
    `${count(budget)} evaluations each, tuning included; ${seeds > 1 ? `medians of ${seeds} seeds` : 'one seed'}.`,
    judged,
    '',
    ...rows.map((row) =>
      row.map((cell, k) => (k < 2 ? cell.padEnd(widths[k]) : cell.padStart(widths[k]))).join('  '),
    ),
    ...(notes.length > 0 ? ['', ...notes] : []),
    '',
  ].join('\n');
}
