import { extent, median, min } from 'd3-array';
import { line } from 'd3-shape';
import { formatNumber } from '../../view/format';
import { formatDecade, logAxis } from '../controls/value-axis';
import { useGhost } from '../results/ghost';
import '../results/ghost.css';
import { useCurrentFrame, useRun } from '../state/run-store';
import { ChartFrame } from '../widgets/ChartFrame';
import { gaugesOf, isMeasured, type Gauge } from './hardness';
import './path.css';
import { useLandmarks } from './use-landmarks';

/** Room on the axis for λ = 0, as a factor below the first λ. */
const ROOM_FOR_ZERO = 3;
const MARKS = { splits: 'M0 0l3.5 7h-7z', freezes: 'M-1 0h2v7h-2z' };
const MOST_DOTS = 60;

/** Such as "near λ = 0.05 (18 of 20)". */
function inWords(marks: (number | null)[], never: string): string {
  const known = marks.filter((lambda) => lambda !== null);
  if (known.length === 0) return never;
  const count = known.length < marks.length ? ` (${known.length} of ${marks.length})` : '';
  return `near λ = ${formatNumber(median(known)!, 1)}${count}`;
}

/** How hard the path is at each λ, with a mark for each mode where it splits off and freezes. */
export function HardnessChart() {
  const run = useRun((state) => state.run);
  const ghost = useGhost((state) => (state.ghost?.id === run?.id ? null : state.ghost));
  const [gauges, before] = [run, ghost].map((of) => gaugesOf(of?.frames ?? []).filter(isMeasured));
  const landmarks = useLandmarks(run);
  const { splits, freezes } = landmarks;
  const all = [...gauges, ...before];
  const [low = 1, high = 10] = extent(all, ({ hardness }) => hardness);
  // The hardest start sets the scale on which λ matters, even if no step lands there.
  const first = min([
    ...all.map(({ lambda }) => lambda || 1),
    ...(splits ?? []).map((at) => at ?? 1),
    0.3,
    1 / high,
  ])!;
  const across = logAxis(first / ROOM_FOR_ZERO, 1);
  const [floor] = across.domain;
  const ticks = [floor, ...across.ticks!.filter((tick) => across.height(tick) > 0.2)];
  return (
    <figure className="hardness">
      <ChartFrame
        label={`Hardness against λ, from ${formatNumber(gauges[0]?.hardness ?? NaN, 2)} to ${formatNumber(gauges.at(-1)?.hardness ?? NaN, 2)}`}
        role="img"
        x={{
          ...across,
          ticks,
          label: 'λ',
          format: (tick) => (tick === floor ? '0' : formatDecade(tick)),
        }}
        y={{ ...logAxis(low / 3, high), format: formatDecade }}
        height={132}
      >
        {({ x: scale, y }) => {
          const [bottom, top] = y.range();
          const x = (lambda: number) => scale(Math.max(floor, lambda));
          const path = line<Gauge>(
            ({ lambda }) => x(lambda),
            ({ hardness }) => y(hardness),
          );
          return (
            <>
              <Playhead x={x} y1={top} y2={bottom} />
              {before.length > 0 && <path className="ghost-line" d={path(before)!} />}
              <path className="hardness-line" d={path(gauges) ?? undefined} />
              {gauges.length <= MOST_DOTS &&
                gauges.map(({ lambda, hardness }, step) => (
                  <circle key={step} cx={x(lambda)} cy={y(hardness)} r={2} />
                ))}
              {(['splits', 'freezes'] as const).map((kind, row) =>
                landmarks[kind]?.map(
                  (lambda, mode) =>
                    lambda !== null && (
                      <path
                        key={mode}
                        className={kind}
                        d={MARKS[kind]}
                        transform={`translate(${x(lambda)} ${bottom - 17 + 9 * row})`}
                      />
                    ),
                ),
              )}
            </>
          );
        }}
      </ChartFrame>
      <figcaption className="field-help">
        <p>
          Hardness is the spread of log ρ − log π₀ among the particles. A step adds (Δλ × hardness)²
          to the variance of their log weights.
        </p>
        {splits && (
          <p>
            <Key kind="splits" /> Modes split off {inWords(splits, 'at no λ')}.
          </p>
        )}
        {freezes && (
          <p>
            <Key kind="freezes" /> Shares freeze {inWords(freezes, 'at no λ')}. Past its mark, only
            weights change a mode’s share.
          </p>
        )}
      </figcaption>
    </figure>
  );
}

const Key = ({ kind }: { kind: keyof typeof MARKS }) => (
  <svg viewBox="-4 0 8 7" aria-hidden>
    <path className={kind} d={MARKS[kind]} />
  </svg>
);

function Playhead({ x, ...ends }: { x(lambda: number): number; y1: number; y2: number }) {
  const frame = useCurrentFrame();
  if (frame?.phase !== 'anneal') return null;
  return <line className="hardness-cursor" x1={x(frame.lambda)} x2={x(frame.lambda)} {...ends} />;
}
