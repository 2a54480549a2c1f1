import { Command } from 'commander';
import { jsonText } from '../io/scene-file';
import { scoreReport } from '../io/summary';
import { score } from '../metrics/score';
import { about, wholeNumber } from './options';
import { addSampleFlags, samplesFrom, type SampleFlags } from './sample-flags';
import { addSceneFlags, sceneFrom, type SceneFlags } from './scene-flags';

interface ScoreFlags extends SceneFlags, SampleFlags {
  scene?: string;
  maxPoints?: number;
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
    );
  return addSampleFlags(command).action(async (paths: string[], flags: ScoreFlags) => {
    const scene = await sceneFrom(flags.scene, flags);
    const { points } = await samplesFrom(paths, scene.target.dimension, flags);
    const maxPoints = flags.maxPoints ?? defaultMaxPoints(scene.target.dimension);
    const result = about(paths.join(', '), () => score(scene, points, { maxPoints }));
    process.stdout.write(jsonText(scoreReport(result)));
  });
}
