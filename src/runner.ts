import { openEngine, type OpenedEngine } from './engines/open-engine';
import { sample, type SampleOptions } from './methods/sample';
import type { Engine } from './sampler/engine';
import { EngineError, type RunNotice, type RunResult } from './sampler/run-types';
import type { EngineChoice } from './scene/engine-choice';
import type { Scene } from './scene/schema';

export interface EngineInfo extends Pick<Engine, 'kind' | 'description' | 'hardware'> {
  /** Why `auto` is on the CPU, as a sentence. */
  fallbackReason?: string;
}

export interface RunnerOptions extends Omit<SampleOptions, 'onCpuPreferred'> {
  /** Told whenever a run is not where it was first meant to be, and why. */
  onFallback?(message: string): void;
  /** The frames so far are void: the run begins again on this engine. */
  onRestart?(engine: EngineInfo): void;
}

/** Keeps an engine open for any number of runs, which may overlap. */
export interface Runner {
  engine(): Promise<EngineInfo>;
  run(scene: Scene, options?: RunnerOptions): Promise<RunResult>;
  dispose(): void;
}

const infoOf = ({ engine: { kind, description, hardware }, fallbackReason }: OpenedEngine) => ({
  kind,
  description,
  hardware,
  fallbackReason,
});

/**
 * The one policy for a GPU that fails. A lost device is replaced, once in a run. After that, or
 * after any other fault, `auto` stays on the CPU, and `gpu` rejects with the `EngineError`.
 */
export function createRunner(choice: EngineChoice): Runner {
  let opening: Promise<OpenedEngine> | undefined;
  const current = () => (opening ??= openEngine(choice));
  const dispose = () => {
    void opening?.then(
      ({ engine }) => engine.dispose(),
      () => {},
    );
    opening = undefined;
  };

  async function run(scene: Scene, options: RunnerOptions = {}): Promise<RunResult> {
    const notices: RunNotice[] = [];
    const notify = (message: string) => {
      notices.push({ code: 'engine-fallback', message });
      options.onFallback?.(message);
    };
    const onCpuPreferred = choice === 'auto' ? (options.onFallback ?? (() => {})) : undefined;
    const { fallbackReason } = await current();
    if (fallbackReason) notify(`Running on the CPU. ${fallbackReason}`);
    for (let attempt = 1; ; attempt++) {
      const used = current();
      const { engine } = await used;
      try {
        const result = await sample(engine, scene, { ...options, onCpuPreferred });
        return { ...result, notices: [...notices, ...result.notices] };
      } catch (error) {
        if (!(error instanceof EngineError) || engine.kind === 'cpu') throw error;
        const isRenewable = error.code === 'device-lost' && attempt === 1;
        // Another run may already have met the same fault, and replaced the engine.
        if (used === opening) {
          dispose();
          if (!isRenewable && choice === 'auto')
            opening = Promise.resolve({ engine: engine.float64(), fallbackReason: error.message });
        }
        options.signal?.throwIfAborted();
        if (!isRenewable && choice === 'gpu') throw error;
        const next = infoOf(await current());
        const where = next.kind === 'cpu' ? 'the CPU' : 'a new device';
        notify(`Starting again on ${where}. ${error.message}`);
        options.onRestart?.(next);
      }
    }
  }

  return { engine: async () => infoOf(await current()), run, dispose };
}
