import { createCpuEngine } from '../../engines/cpu/cpu-engine';
import { openEngine } from '../../engines/open-engine';
import { METHODS, shareDone } from '../../methods/methods';
import type { Engine } from '../../sampler/engine';
import type { EngineChoice } from '../../scene/engine-choice';
import { createProgress } from '../progress';
import type { Series } from './experiments';
import { measure } from './measure';
import { loadRun, saveRun } from './store';

export interface RunSettings {
  out: string;
  engine: EngineChoice;
  quick?: boolean;
}

async function chooseEngine({ engine: choice, quick }: RunSettings): Promise<Engine> {
  const { engine, fallbackReason } = await openEngine(choice);
  if (fallbackReason) process.stderr.write(`${fallbackReason} Using the CPU engine.\n`);
  // At the quick form's sizes, a software adapter spends longer compiling than the CPU does running.
  if (!(quick && choice === 'auto' && engine.hardware !== 'gpu')) return engine;
  engine.dispose();
  return createCpuEngine();
}

/** Makes and stores each run that the folder lacks. Another process may be filling it too. */
export async function runMissing(plan: Series[], settings: RunSettings): Promise<void> {
  const progress = createProgress();
  let opened: Engine | undefined;
  try {
    for (const { experiment, method, scenes } of plan) {
      for (const [done, scene] of scenes.entries()) {
        if (loadRun(settings.out, scene)) continue;
        // A single chain runs on the CPU whatever the engine, and its record should say so.
        const engine = METHODS[method].usesEngine
          ? (opened ??= await chooseEngine(settings))
          : createCpuEngine();
        const report = (share: number) =>
          progress.update(
            `${experiment.name} ${method}`,
            (done + share) / scenes.length,
            `seed ${scene.seed} of ${scenes.length}`,
          );
        const record = await measure(engine, scene, experiment.metrics, (frame) =>
          report(0.99 * shareDone(frame, scene)),
        );
        await saveRun(settings.out, scene, record);
        report(1);
      }
      progress.stop();
    }
  } finally {
    progress.stop();
    opened?.dispose();
  }
}
