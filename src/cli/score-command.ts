import { Command } from 'commander';
import { jsonText } from '../io/scene-file';
import { scoreReport } from '../io/score-report';
import { checkSamples } from '../metrics/check-samples';
import { columnsToRead, userDimension } from '../metrics/user-density';
import { createTarget } from '../targets/create-target';
import { wholeNumber } from './options';
import { addSampleFlags, samplesFrom, type SampleFlags } from './sample-flags';
import { addSceneFlags, sceneFrom, type SceneFlags } from './scene-flags';

interface ScoreFlags extends SceneFlags, SampleFlags {
  scene?: string;
  maxPoints?: number;
  check?: boolean;
}

/** A few seconds' work, since the cost grows as points² × dimension. */
const defaultMaxPoints = (dimension: number) => Math.round(14_000 / Math.sqrt(dimension + 6));

export function scoreCommand(): Command {
  const command = new Command('score')
    .description("check any sampler's output against a target, and print JSON")
    .argument('<file...>', 'the chains of one run: text, NPY, NPZ or NetCDF; - is standard input');
  addSceneFlags(command)
    .option('--scene <file>', 'a scene file, or the summary.json of a run')
    .option(
      '--max-points <n>',
      'the most points for the metrics that compare pairs',
      wholeNumber('--max-points', 2, 100_000),
    )
    .option('--check', 'exit with 1 unless the verdict is good');
  return addSampleFlags(command).action(async (paths: string[], flags: ScoreFlags) => {
    const scene = await sceneFrom(flags.scene, flags);
    const target = createTarget(scene.target);
    const { dimension, names } = columnsToRead(target, userDimension(target));
    const { points, chains } = await samplesFrom(paths, dimension, flags, names);
    const maxPoints = flags.maxPoints ?? defaultMaxPoints(scene.target.dimension);
    const onSurvey = () =>
      console.error('The target has no exact answers. Surveying it for modes…');
    const result = await checkSamples(scene, points, { maxPoints, chains, onSurvey });
    process.stdout.write(jsonText(scoreReport(result)));
    const { level, text } = result.verdict;
    if (flags.check && level !== 'good') throw new Error(`The verdict is ${level}. ${text}`);
  });
}
