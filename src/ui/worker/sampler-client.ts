import { transfer } from 'comlink';
import type { RunResult } from '../../sampler/run-types';
import type { EngineChoice } from '../../scene/engine-choice';
import { connect, WorkerDied, type Connection } from './connect';
import type { EngineInfo, Failure, Job, Progress, SamplerApi } from './sampler-worker';

interface Session {
  choice: EngineChoice;
  connection: Connection<SamplerApi>;
  engine: Promise<EngineInfo | Failure>;
}

const ATTEMPTS = 3;

const isFailure = (outcome: object): outcome is Failure => 'message' in outcome;

function deathOf(error: unknown): Failure {
  if (!(error instanceof WorkerDied)) throw error;
  return { message: error.message, engineCode: 'device-lost' };
}

interface Listener {
  signal?: AbortSignal;
  onProgress(progress: Progress): void;
  /** The frames so far are void: the run begins again on another device. */
  onRetry(): void;
}

interface Events {
  onEngine(engine: EngineInfo): void;
  /** A fault was got over. */
  onNotice(notice: string): void;
}

/** The page's end of the sampler's worker. */
export function createSamplerClient(events: Events) {
  let session: Session | undefined;
  let info: EngineInfo | undefined;
  /** The user's choice under which WebGPU has failed for good. */
  let gaveUpOnGpu: EngineChoice | undefined;

  function currentSession(chosen: EngineChoice): Session {
    if (gaveUpOnGpu !== chosen) gaveUpOnGpu = undefined;
    const choice = gaveUpOnGpu ? 'cpu' : chosen;
    if (session?.connection.isAlive && session.choice === choice) return session;
    session?.connection.close();
    const connection = connect<SamplerApi>(
      new Worker(new URL('./sampler-worker.ts', import.meta.url), { type: 'module' }),
    );
    const engine = connection.call<EngineInfo | Failure>((api) => api.open(choice)).catch(deathOf);
    void engine.then((opened) => isFailure(opened) || events.onEngine((info = opened)));
    return (session = { choice, connection, engine });
  }

  /** Runs a job. When a device or the worker fails, it says so and tries a new one, then the CPU. */
  async function sample(
    job: Job,
    choice: EngineChoice,
    listener: Listener,
  ): Promise<RunResult | Failure> {
    for (let attempt = 1; ; attempt++) {
      const used = currentSession(choice);
      const outcome = await attemptOn(used, job, listener).catch(deathOf);
      listener.signal?.throwIfAborted();
      if (!isFailure(outcome) || !outcome.engineCode) return outcome;
      // Another job may already have met the same fault, and replaced the worker.
      if (used === session) {
        used.connection.close();
        if (outcome.engineCode === 'unavailable' || attempt >= ATTEMPTS) return outcome;
        planRetry(used, outcome, attempt);
      }
      listener.onRetry();
    }
  }

  function planRetry({ choice }: Session, { message, engineCode }: Failure, attempt: number): void {
    const onGpu = info?.kind === 'gpu';
    const toCpu = onGpu && choice === 'auto' && (attempt > 1 || engineCode !== 'device-lost');
    if (toCpu) gaveUpOnGpu = choice;
    const where = toCpu ? 'on the CPU engine' : onGpu ? 'on a new device' : 'in a new one';
    const cause = message
      .split('\n')[0]
      .slice(0, 200)
      .replace(/[.:]?$/, '.');
    events.onNotice(`${cause} The same scene was started again ${where}.`);
  }

  return { open: (choice: EngineChoice) => currentSession(choice).engine, sample };
}

async function attemptOn({ connection, engine }: Session, job: Job, listener: Listener) {
  const opened = await engine;
  if (isFailure(opened)) return opened;
  const { signal } = listener;
  signal?.throwIfAborted();
  const cancel = () => void connection.call((api) => api.cancel(job.id)).catch(deathOf);
  const { port1, port2 } = new MessageChannel();
  const drained = new Promise<void>((resolve) => {
    port1.onmessage = ({ data }: MessageEvent<Progress | null>) => {
      if (!data) resolve();
      else if (!signal?.aborted) listener.onProgress(data);
    };
  });
  signal?.addEventListener('abort', cancel);
  try {
    const [outcome] = await connection.call((api) =>
      Promise.all([api.run(job, transfer(port2, [port2])), drained]),
    );
    return outcome;
  } finally {
    signal?.removeEventListener('abort', cancel);
    port1.close();
  }
}
