import { mean } from 'd3-array';
import { useEffect, useMemo, useState } from 'react';
import { formatNumber } from '../../view/format';
import { clamp } from '../../view/viewport';
import { runScene } from '../state/compute';
import { useRun } from '../state/run-store';
import { Alert } from '../widgets/Alert';
import { ChartFrame } from '../widgets/ChartFrame';
import { measureLaw, ROUNDS, SIZES, velocityError, type Measurement } from './error-law';

const N = [50, 5000] as const;
const ERROR = [0.005, 5] as const;

function useMeasurement() {
  const [measurement, setMeasurement] = useState<Measurement | null>(null);
  const [problem, setProblem] = useState<string | null>(null);
  useEffect(() => {
    const control = new AbortController();
    const { signal } = control;
    const rounds = measureLaw(async (scene) => {
      const { result, error } = await runScene(scene, { signal, score: { metrics: [] } });
      if (!result?.particles) throw new Error(error ?? undefined);
      return result.particles;
    });
    const follow = async () => {
      for await (const soFar of rounds) setMeasurement(soFar);
    };
    follow().catch((error: Error) => signal.aborted || setProblem(error.message));
    return () => control.abort();
  }, []);
  return { measurement, problem };
}

/** The velocity's error against n, measured while the reader watches. */
export default function ErrorLawFigure() {
  const { measurement, problem } = useMeasurement();
  const particles = useRun(({ run }) => run?.result?.particles);
  const own = useMemo(() => particles?.dimension === 2 && velocityError(particles), [particles]);
  const errors = measurement?.errors ?? [];
  // The line of slope −1 goes through the middle of the dots.
  const constant = Math.exp(mean(errors, (error, at) => Math.log(error * SIZES[at])) ?? 0);
  return (
    <figure className="error-law">
      <ChartFrame
        label="The velocity’s mean squared error against the number of particles"
        x={{ domain: N, log: true, label: 'particles n', ticks: [100, 300, 1000, 3000] }}
        y={{ domain: ERROR, log: true, label: 'squared error' }}
        height={150}
      >
        {({ x, y }) => {
          const at = (n: number, error: number) => ({
            cx: x(clamp(n, ...N)),
            cy: y(clamp(error, ...ERROR)),
          });
          const ends = N.map((n) => [x(n), y(constant / n)]);
          return (
            <>
              {measurement && <path className="law" d={`M${ends.join('L')}`} />}
              {errors.map((error, i) => (
                <circle key={i} className="measured" r={4} {...at(SIZES[i], error)} />
              ))}
              {own && <circle className="this-run" r={5} {...at(particles!.count, own)} />}
            </>
          );
        }}
      </ChartFrame>
      <figcaption>
        The dots average {measurement?.rounds ?? 0} of {ROUNDS} runs each. Their slope is{' '}
        <strong>{formatNumber(measurement?.slope ?? NaN)}</strong>; the dashed line’s is −1.
      </figcaption>
      {problem !== null && <Alert>The measurement stopped. {problem}</Alert>}
    </figure>
  );
}
