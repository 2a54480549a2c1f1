import { openEngine, type OpenedEngine } from '../../engines/open-engine';
import type { WeightedPoints } from '../../numerics/points';
import {
  EngineError,
  type AnnealSnapshot,
  type Frame,
  type RunResult,
} from '../../sampler/run-types';
import { sample } from '../../sampler/sample';
import type { EngineChoice } from '../../scene/engine-choice';
import type { Scene } from '../../scene/schema';
import { strideAt } from '../../view/recording';
import { drawnSubset } from '../../view/subset';
import { serve, transferring } from './serve';

export type Hardware = 'gpu' | 'software-adapter' | 'cpu';

export interface EngineInfo {
  kind: 'gpu' | 'cpu';
  description: string;
  hardware: Hardware;
  fallbackReason?: string;
}

export interface Job {
  id: number;
  scene: Scene;
  particles?: WeightedPoints;
  /** Points in a frame, and how many frames of a phase may have them. */
  points: number;
  capacity: number;
}

export interface Progress {
  frames: Frame[];
  drivers?: AnnealSnapshot;
}

/** Errors lose their class between threads, so a failure is returned as data. */
export interface Failure {
  message: string;
  engineCode?: EngineError['code'];
}

const REPORT_EVERY_MS = 50;

let opened: OpenedEngine | undefined;
const jobs = new Map<number, AbortController>();

const failureOf = (error: unknown): Failure => ({
  message: error instanceof Error ? error.message : String(error),
  engineCode: error instanceof EngineError ? error.code : undefined,
});

const api = {
  async open(choice: EngineChoice): Promise<EngineInfo | Failure> {
    try {
      opened = await openEngine(choice);
      const { kind, description, software } = opened.engine;
      const hardware = kind === 'gpu' && software ? 'software-adapter' : kind;
      return { kind, description, hardware, fallbackReason: opened.fallbackReason };
    } catch (error) {
      return failureOf(error);
    }
  },

  /** Progress goes to `port`, and ends with a null. */
  async run(job: Job, port: MessagePort): Promise<RunResult | Failure> {
    const stop = new AbortController();
    jobs.set(job.id, stop);
    let frames: Frame[] = [];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const report = (drivers?: AnnealSnapshot) => {
      port.postMessage({ frames, drivers } satisfies Progress);
      clearTimeout(timer);
      [frames, timer] = [[], undefined];
    };
    try {
      if (!opened) throw new EngineError('unavailable', 'No engine is open.');
      const result = await sample(opened.engine, job.scene, {
        signal: stop.signal,
        particles: job.particles,
        framePoints: (_phase, step, isLast) =>
          isLast || step % strideAt(step, job.capacity) === 0 ? job.points : 0,
        onFrame(frame) {
          frames.push(frame);
          timer ??= setTimeout(() => report(), REPORT_EVERY_MS);
        },
        onParticles: (particles) =>
          report(job.points > 0 ? drawnSubset(particles, job.points) : undefined),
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
