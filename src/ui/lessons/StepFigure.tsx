import { clamp } from '../../view/viewport';
import { useRun } from '../state/run-store';
import { useStage } from '../state/stage-store';
import { stepInto, type Vector } from './langevin-step';

const [WIDTH, HEIGHT] = [320, 130];

/** The picked particle's step, enlarged: first its drift grows, and then its noise. */
export default function StepFigure() {
  const run = useRun((state) => state.run);
  const cursor = useRun((playback) => playback.cursor);
  const particle = useStage(({ selection }) => selection?.index ?? 0);
  const index = Math.max(1, Math.ceil(cursor));
  const step = run && stepInto(run, index, particle);
  return (
    <svg
      className="step-figure"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label="One step, enlarged: the drift, and then the noise"
    >
      {step && <Parts {...step} done={1 - (index - cursor)} />}
    </svg>
  );
}

type Step = NonNullable<ReturnType<typeof stepInto>>;

function Parts({ drift, noise, sd, done }: Step & { done: number }) {
  // The figure is centred on where the drift ends.
  const reach = (k: number) => Math.max(Math.abs(drift[k]), Math.abs(noise[k]), sd);
  const zoom = Math.min((WIDTH / 2 - 50) / reach(0), (HEIGHT / 2 - 12) / reach(1));
  const pixel = ([x, y]: Vector, share: number): Vector => [
    WIDTH / 2 + share * zoom * x,
    HEIGHT / 2 - share * zoom * y,
  ];
  const [drifted, kicked] = [clamp(2 * done, 0, 1), clamp(2 * done - 1, 0, 1)];
  const [start, centre] = [pixel(drift, -1), pixel(drift, 0)];
  const now = kicked > 0 ? pixel(noise, kicked) : pixel(drift, drifted - 1);
  return (
    <>
      <circle className="noise-size" cx={centre[0]} cy={centre[1]} r={zoom * sd} />
      <path className="drift" d={`M${start}L${pixel(drift, drifted - 1)}`} />
      <path className="noise" d={`M${centre}L${pixel(noise, kicked)}`} />
      <circle className="start" cx={start[0]} cy={start[1]} r={3} />
      <circle className="particle" cx={now[0]} cy={now[1]} r={5} />
      <path className="drift" d="M2 10h20" />
      <text x={28} y={14}>
        drift
      </text>
      <path className="noise" d="M2 28h20" />
      <text x={28} y={32}>
        noise
      </text>
    </>
  );
}
