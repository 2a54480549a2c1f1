import { transfer } from 'comlink';
import type { EngineInfo } from '../../runner';
import type { RunResult } from '../../sampler/run-types';
import type { EngineChoice } from '../../scene/engine-choice';
import { connect, WorkerDied, type Connection } from './connect';
import type { Failure, Job, Progress, SamplerApi } from './sampler-worker';

interface Session {
  choice: EngineChoice;
  connection: Connection<SamplerApi>;
  engine: Promise<EngineInfo | Failure>;
}

const ATTEMPTS = 3;
/** A compiler's complaint can run to pages. */
const LONGEST_NOTICE = 240;

const isFailure = (outcome: object): outcome is Failure => 'message' in outcome;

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

  function currentSession(choice: EngineChoice): Session {
    if (session?.connection.isAlive && session.choice === choice) return session;
    session?.connection.close();
    const connection = connect<SamplerApi>(
      new Worker(new URL('./sampler-worker.ts', import.meta.url), { type: 'module' }),
    );
    const engine = connection.call<EngineInfo | Failure>((api) => api.open(choice));
    engine.then(
      (opened) => isFailure(opened) || events.onEngine(opened),
      () => {},
    );
    return (session = { choice, connection, engine });
  }

  /** Runs a job, on a new worker if this one dies. The worker itself gets over a GPU that fails. */
  async function sample(
    job: Job,
    choice: EngineChoice,
    listener: Listener,
  ): Promise<RunResult | Failure> {
    function onProgress(progress: Progress) {
      if (!progress.restart) return listener.onProgress(progress);
      events.onEngine(progress.restart.engine);
      events.onNotice(progress.restart.notice.split('\n')[0].slice(0, LONGEST_NOTICE));
      listener.onRetry();
    }
    for (let attempt = 1; ; attempt++) {
      try {
        const outcome = await attemptOn(currentSession(choice), job, { ...listener, onProgress });
        listener.signal?.throwIfAborted();
        return outcome;
      } catch (error) {
        listener.signal?.throwIfAborted();
        if (!(error instanceof WorkerDied)) throw error;
        if (attempt >= ATTEMPTS) return { message: error.message, engineCode: 'device-lost' };
        // A worker that was closed for another engine has not failed.
        if (session?.choice === choice)
          events.onNotice(`${error.message} The same scene was started again in a new one.`);
        else choice = session!.choice;
        listener.onRetry();
      }
    }
  }

  return { open: (choice: EngineChoice) => currentSession(choice).engine.catch(() => {}), sample };
}

async function attemptOn({ connection, engine }: Session, job: Job, listener: Listener) {
  const opened = await engine;
  if (isFailure(opened)) return opened;
  const { signal } = listener;
  signal?.throwIfAborted();
  const cancel = () => void connection.call((api) => api.cancel(job.id)).catch(() => {});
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
