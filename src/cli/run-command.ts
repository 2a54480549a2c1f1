import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { csvChunks } from '../io/csv';
import { summaryText, type SummaryExtras } from '../io/summary';
import type { Quantity } from '../methods/method';
import { METHODS } from '../methods/methods';
import { LARGEST_BUDGET, SMALLEST_BUDGET } from '../methods/rivals/settings';
import { checkRun } from '../metrics/check-samples';
import { columnsToRead, completed, userDimension } from '../metrics/user-density';
import { emptyPoints, equallyWeighted, type WeightedPoints } from '../numerics/points';
import { run } from '../run';
import type { Frame, RunResult, SurveyFrame } from '../sampler/run-types';
import type { EngineChoice } from '../scene/engine-choice';
import { InputError } from '../scene/errors';
import { LIMITS } from '../scene/limits';
import { METHOD_NAMES } from '../scene/method-settings';
import type { Scene } from '../scene/schema';
import { createTarget } from '../targets/create-target';
import { exactAnswers } from '../targets/exact/exact-answers';
import { choiceOption, engineOption, wholeNumber } from './options';
import { createProgress } from './progress';
import { addSampleFlags, SAMPLE_FLAGS, samplesFrom, type SampleFlags } from './sample-flags';
import { addSceneFlags, sceneFrom, type SceneFlags } from './scene-flags';
import { checkWritable, writeFiles } from './write-files';

interface RunFlags extends SceneFlags, SampleFlags {
  out?: string;
  engine: EngineChoice;
  points?: string;
  check: boolean;
}

const OUTPUTS = ['samples.csv', 'particles.csv', 'summary.json'];

export function runCommand(): Command {
  const command = new Command('run')
    .description('sample a target, and write samples.csv, particles.csv and summary.json')
    .argument('[scene.json]', 'a scene file, or the summary.json of an earlier run')
    .option('--out <folder>', 'where to write the files (required)');
  addSceneFlags(command)
    .option('--seed <n>', 'the seed of every random number', wholeNumber('--seed', 0, 2 ** 32 - 1))
    .option(
      '--particles <n>',
      'how many to anneal',
      wholeNumber('--particles', 1, LIMITS.particles),
    )
    .option('--samples <n>', 'how many to return', wholeNumber('--samples', 1, LIMITS.samples))
    .option(
      '--budget <n>',
      'the most evaluations of the target, tuning included',
      wholeNumber('--budget', SMALLEST_BUDGET, LARGEST_BUDGET),
    )
    .addOption(engineOption())
    .addOption(choiceOption('--method <name>', 'the sampler', METHOD_NAMES))
    .option('--no-check', 'do not score the samples, which may take a second survey')
    .option('--points <file>', 'drive the flow with these samples, in place of annealing');
  return addSampleFlags(command).action(runAndSave);
}

async function runAndSave(file: string | undefined, flags: RunFlags): Promise<void> {
  const scene = await sceneFrom(file, flags);
  const { out } = flags;
  if (out === undefined) throw new InputError('Name a folder for the results: --out FOLDER.');
  checkWritable(out, OUTPUTS);
  const particles = await importedParticles(scene, out, flags);

  const progress = createProgress();
  const warnings: SummaryExtras['warnings'] = [];
  const warn = (code: string, message: string) => {
    progress.stop();
    console.error(`warning: ${message}`);
    warnings.push({ code, message });
  };
  const show = (frame: Frame | SurveyFrame) => {
    const { readings } = METHODS[scene.method].caption(frame, scene);
    progress.update(frame.phase, frame.progress, readings.map(inWords).join(', '));
  };
  const result = await run(scene, {
    engine: flags.engine,
    particles,
    onSurvey: show,
    onFrame: show,
    onFallback: (message) => warn('engine-fallback', message),
  }).finally(progress.stop);
  for (const { code, message } of result.notices)
    if (code !== 'engine-fallback') console.error(`note: ${message}`);
  for (const { message } of result.warnings) console.error(`warning: ${message}`);

  let truth: SummaryExtras = {};
  try {
    if (flags.check) truth = await againstTruth(result);
  } catch (error) {
    // The samples are worth saving even so.
    warn('not-scored', `The samples could not be scored. ${(error as Error).message}`);
  }
  const none = equallyWeighted(emptyPoints(0, result.samples.dimension));
  await writeFiles(out, {
    'samples.csv': csvChunks(result.samples, result.names),
    'particles.csv': csvChunks(result.particles ?? none, result.names),
    'summary.json': summaryText(result, { ...truth, warnings }),
  });
  console.log(report(result, truth, out));
}

async function importedParticles(
  scene: Scene,
  out: string,
  flags: RunFlags,
): Promise<WeightedPoints | undefined> {
  const path = flags.points;
  if (path === undefined) {
    if (SAMPLE_FLAGS.every((name) => flags[name] === undefined)) return undefined;
    throw new InputError('The flags for reading a sample file need one: add --points FILE.');
  }
  if (scene.method !== 'almc-ode') {
    throw new InputError(
      `--points drives the flow of almc-ode, but the method is ${scene.method}.`,
    );
  }
  const outputs = OUTPUTS.map((name) => join(out, name)).filter(existsSync);
  if (existsSync(path) && outputs.some((output) => realpathSync(output) === realpathSync(path))) {
    throw new InputError(`This run would overwrite ${path}. Choose another --out.`);
  }
  const target = createTarget(scene.target);
  const { dimension, names } = columnsToRead(target, userDimension(target));
  const read = await samplesFrom(path, dimension, flags, names);
  const points = completed(target, read.points);
  if (points.count > LIMITS.particles) {
    const most = LIMITS.particles.toLocaleString('en');
    throw new InputError(`${path}: At most ${most} points can drive the flow.`);
  }
  return 'logWeights' in points ? points : equallyWeighted(points);
}

async function againstTruth(result: RunResult): Promise<SummaryExtras> {
  const onSurvey = () => console.error('Checking the samples against a survey with another seed…');
  const score = await checkRun(result, { onSurvey });
  return { exactLogZ: exactAnswers(result.scene)?.logZ, score };
}

function inWords({ label, value, as, digits = 3 }: Quantity): string {
  if (typeof value !== 'number') return `${label} ${value}`;
  if (as === 'percent') return `${label} ${Math.round(100 * value)}%`;
  return as === 'count' ? `${value} ${label}` : `${label} = ${value.toPrecision(digits)}`;
}

function report(result: RunResult, truth: SummaryExtras, out: string): string {
  const { samples, engine, seconds, logZ, ess } = result;
  const exact = typeof truth.exactLogZ === 'number' ? ` (exact ${truth.exactLogZ.toFixed(4)})` : '';
  return [
    `Wrote ${samples.count.toLocaleString('en')} samples to ${out} (${engine}, ${seconds.toFixed(1)} s).`,
    logZ !== null && `log Z ${logZ.toFixed(4)}${exact}, ESS ${Math.round(ess ?? 0)}.`,
    truth.score?.verdict.text,
  ]
    .filter(Boolean)
    .join('\n');
}
