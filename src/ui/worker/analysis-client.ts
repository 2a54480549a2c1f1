import type { Remote } from 'comlink';
import type { AnalysisApi } from './analysis-worker';
import { connect, createQueue, WorkerDied, type Connection } from './connect';

const enqueue = createQueue();
let connection: Connection<AnalysisApi> | undefined;

function liveConnection(): Connection<AnalysisApi> {
  if (connection?.isAlive) return connection;
  return (connection = connect(
    new Worker(new URL('./analysis-worker.ts', import.meta.url), { type: 'module' }),
  ));
}

/** For a long request that gives way as it goes, and so need not hold up the others. */
export function analyseAside<T>(request: (api: Remote<AnalysisApi>) => Promise<T>): Promise<T> {
  return liveConnection()
    .call(request)
    .catch((error: unknown) => {
      if (error instanceof WorkerDied) return liveConnection().call(request);
      throw error;
    });
}

/** Asks the worker that knows exact answers. It is apart from the sampler, which never waits for it. */
export function analyse<T>(
  request: (api: Remote<AnalysisApi>) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  return enqueue(signal, () => analyseAside(request));
}
