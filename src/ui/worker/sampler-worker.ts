import type { WeightedPoints } from '../../numerics/points';
import { createRunner, type EngineInfo, type Runner } from '../../runner';
import {
  EngineError,
  RunError,
  type AnnealSnapshot,
  type RunResult,
} from '../../sampler/run-types';
import type { EngineChoice } from '../../scene/engine-choice';
import type { Step } from '../../view/recording';
import { drawnSubset } from '../../view/subset';
import { createRecorder, type Recording } from './recorder';
import { serve, transferring } from './serve';

export interface Job extends Recording {
  id: number;
  particles?: WeightedPoints;
}

export interface Progress {
  frames: Step[];
  drivers?: AnnealSnapshot;
  /** Why the run is on the CPU. */
  fallback: string | null;
  /** The frames so far are void: the run begins again on this engine. */
  restart?: { engine: EngineInfo; notice: string };
}

/** Errors lose their class between threads, so a failure is returned as data. */
export interface Failure {
  message: string;
  engineCode?: EngineError['code'];
  runCode?: RunError['code'];
}

const REPORT_EVERY_MS = 50;

let runner: Runner;
const jobs = new Map<number, AbortController>();

const failureOf = (error: unknown): Failure => ({
  message: error instanceof Error ? error.message : String(error),
  engineCode: error instanceof EngineError ? error.code : undefined,
  runCode: error instanceof RunError ? error.code : undefined,
});

const api = {
  async open(choice: EngineChoice): Promise<EngineInfo | Failure> {
    try {
      return await (runner = createRunner(choice)).engine();
    } catch (error) {
      return failureOf(error);
    }
  },

  /** Progress goes to `port`, and ends with a null. */
  async run(job: Job, port: MessagePort): Promise<RunResult | Failure> {
    const stop = new AbortController();
    jobs.set(job.id, stop);
    let frames: Step[] = [];
    let fallback: string | null = null;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const report = (news: Partial<Progress> = {}) => {
      port.postMessage({ frames, fallback, ...news } satisfies Progress);
      clearTimeout(timer);
      [frames, timer] = [[], undefined];
    };
    const record = (frame: Step) => {
      frames.push(frame);
      timer ??= setTimeout(() => report(), REPORT_EVERY_MS);
    };
    try {
      const result = await runner.run(job.scene, {
        signal: stop.signal,
        particles: job.particles,
        ...(await createRecorder(job, record)),
        onParticles: (particles) =>
          report({ drivers: job.points > 0 ? drawnSubset(particles, job.points) : undefined }),
        onFallback: (message) => (fallback = message),
        onRestart(engine) {
          const restart = { engine, notice: fallback! };
          [frames, fallback] = [[], null];
          report({ restart });
        },
      });
      const { samples, particles } = result;
      return transferring(result, [samples.positions, particles?.positions, particles?.logWeights]);
    } catch (error) {
      return failureOf(error);
    } finally {
      report();
      port.postMessage(null);
      jobs.delete(job.id);
    }
  },

  cancel: (id: number) => jobs.get(id)?.abort(),
};

export type SamplerApi = typeof api;
serve(api);
