import { Command } from 'commander';
import { jsonText } from '../io/scene-file';
import { LARGEST_BUDGET, SMALLEST_BUDGET } from '../methods/rivals/settings';
import { MOST_SEEDS, race } from '../race/race';
import type { EngineChoice } from '../scene/engine-choice';
import { parseEntrants, type Entrant } from '../scene/entrants';
import { LIMITS } from '../scene/limits';
import { about } from '../io/about';
import { engineOption, wholeNumber } from './options';
import { createProgress } from './progress';
import { raceTable } from './race-table';
import { addSceneFlags, sceneFrom, type SceneFlags } from './scene-flags';

interface RaceFlags extends SceneFlags {
  methods?: Entrant[];
  budget?: number;
  seeds?: number;
  engine: EngineChoice;
  json?: boolean;
}

const USUAL_METHODS = ['almc-ode', 'tempering', 'smc', 'nuts'];

export function raceCommand(): Command {
  const command = new Command('race')
    .description('run several methods on one target at one budget, and print how each did')
    .argument('[scene.json]', 'a scene file, or the summary.json of an earlier run');
  return addSceneFlags(command)
    .option(
      '--methods <a,b>',
      `who races; a rival with :fitted starts from a survey (default: ${USUAL_METHODS})`,
      (text) => about('--methods', () => parseEntrants(text)),
    )
    .option(
      '--budget <n>',
      'evaluations for each run, tuning included (default: 1,000,000)',
      wholeNumber('--budget', SMALLEST_BUDGET, LARGEST_BUDGET),
    )
    .option(
      '--seeds <k>',
      'how many runs of each (default: 3)',
      wholeNumber('--seeds', 1, MOST_SEEDS),
    )
    .option('--seed <n>', 'the first seed', wholeNumber('--seed', 0, 2 ** 32 - 1))
    .option(
      '--samples <n>',
      'how many each run returns',
      wholeNumber('--samples', 1, LIMITS.samples),
    )
    .addOption(engineOption())
    .option('--json', 'print every run, with its curve against cost, as JSON')
    .action(async (file: string | undefined, flags: RaceFlags) => {
      const scene = await sceneFrom(file, flags);
      const { methods = USUAL_METHODS, budget, seeds, engine } = flags;
      const progress = createProgress();
      const result = await race(scene, {
        methods,
        budget,
        seeds,
        engine,
        onProgress: ({ method, seed, spent }) => progress.update(`${method}, seed ${seed}:`, spent),
      }).finally(progress.stop);
      process.stdout.write(flags.json ? jsonText(result) : raceTable(result));
    });
}
