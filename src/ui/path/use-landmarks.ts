import { useEffect, useMemo, useState } from 'react';
import type { Run } from '../../view/recording';
import { analyse } from '../worker/analysis-client';
import { freezeLambdas } from './freezes';

/** A λ for each mode, or null where it never happens. Undefined if it is not known. */
type Marks = (number | null)[] | undefined;

/** Where a run's modes split off, and where their shares freeze. It needs two modes with places. */
export function useLandmarks(run: Run | null): { splits: Marks; freezes: Marks } {
  const { truth, scene } = run ?? {};
  const centres =
    truth?.placesModes && truth.modes.length > 1 ? truth.modes.map(({ centre }) => centre) : null;
  // A fitted reference has the modes from the start. The key outlasts a change of schedule.
  const key =
    centres && scene && scene.reference.kind !== 'fitted'
      ? JSON.stringify([{ target: scene.target, reference: scene.reference }, centres])
      : null;
  const [found, setFound] = useState<{ key: string; splits: Marks }>();

  useEffect(() => {
    if (!key || key === found?.key) return;
    const control = new AbortController();
    const [problem, places] = JSON.parse(key);
    analyse((api) => api.splitLambdas(problem, places), control.signal).then(
      (splits) => setFound({ key, splits }),
      // A target that cannot be built is the run's to report.
      () => {},
    );
    return () => control.abort();
  }, [key, found]);

  const freezes = useMemo(() => {
    if (run?.status !== 'done' || !run.truth?.placesModes || run.truth.modes.length < 2) return;
    return freezeLambdas(
      run.frames.filter((frame) => frame.phase === 'anneal'),
      run.truth.modes.map(({ centre }) => centre),
    );
  }, [run]);

  return { splits: found?.key === key ? found?.splits : undefined, freezes };
}
