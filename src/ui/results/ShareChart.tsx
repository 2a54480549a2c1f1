import type { KeyboardEvent, PointerEvent } from 'react';
import type { ModeCoverage } from '../../metrics/score-types';
import { formatPercent } from '../../view/format';
import { clamp } from '../../view/viewport';
import { hoverMode, useStage } from '../state/stage-store';
import { ChartFrame } from '../widgets/ChartFrame';

/** Until the run is scored, a mode has only its true share. */
export type ModeBar = Pick<ModeCoverage, 'label' | 'trueShare'> & Partial<ModeCoverage>;

const STATUS_WORDS = {
  ok: 'within chance',
  missed: 'missed',
  unseen: 'too light to expect',
  underweight: 'underweight',
  overweight: 'overweight',
};
const WIDEST_BAR = 44;
/** With more modes than this, their names do not fit under the bars. */
const MOST_NAMED = 3;

function describe({ label, share, trueShare, band, status }: ModeBar): string {
  const truth = `True share ${formatPercent(trueShare)}`;
  if (share === undefined || !band || !status) return `${label}. ${truth}.`;
  const chance = `by chance ${formatPercent(band[0])}–${formatPercent(band[1])}`;
  return `${label}: ${formatPercent(share)}, ${STATUS_WORDS[status]}. ${truth}; ${chance}.`;
}

/** Each mode's share against its true share. The bar under the pointer is ringed on the stage. */
export function ShareChart({ modes }: { modes: ModeBar[] }) {
  const hovered = useStage((stage) => stage.hoveredMode);
  const active = hovered === null ? undefined : modes[hovered];
  const tallest = Math.max(
    ...modes.map((mode) => Math.max(mode.share ?? 0, mode.band?.[1] ?? mode.trueShare)),
  );
  const hover = (index: number) => hoverMode(clamp(index, 0, modes.length - 1));

  function onPointer({ clientX, currentTarget }: PointerEvent) {
    const { left, width } = currentTarget.getBoundingClientRect();
    hover(Math.floor(((clientX - left) / width) * modes.length));
  }

  function onKeyDown(event: KeyboardEvent) {
    const moves = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };
    const move = { ...moves, Home: -Infinity, End: Infinity }[event.key];
    if (!move) return;
    event.preventDefault();
    hover((hovered ?? 0) + move);
  }

  const across = {
    domain: [-0.5, modes.length - 0.5] as const,
    ticks: modes.length <= MOST_NAMED ? modes.map((_, index) => index) : [],
    format: (index: number) => modes[index].label,
  };
  const up = { domain: [0, Math.min(1, 1.1 * tallest)] as const, format: formatPercent };
  return (
    <figure className="share-chart">
      <ChartFrame label="Share of each mode" x={across} y={up} height={104}>
        {({ x, y }) => {
          const [[left, right], [bottom, top]] = [x.range(), y.range()];
          const slot = (right - left) / modes.length;
          const half = Math.min(WIDEST_BAR, 0.86 * slot) / 2;
          return (
            <>
              {modes.map(({ share, trueShare, band, status }, index) => (
                <g
                  key={index}
                  className="mode-bar"
                  data-status={status}
                  data-active={index === hovered}
                  transform={`translate(${x(index)} 0)`}
                >
                  <rect className="slot" x={-slot / 2} width={slot} y={top} height={bottom - top} />
                  {band && (
                    <rect
                      className="band"
                      x={-half}
                      width={2 * half}
                      y={y(band[1])}
                      height={y(band[0]) - y(band[1])}
                    />
                  )}
                  {share !== undefined && (
                    <rect
                      className="share"
                      x={-0.55 * half}
                      width={1.1 * half}
                      y={y(share)}
                      height={bottom - y(share)}
                    />
                  )}
                  <line
                    className="truth"
                    x1={-half}
                    x2={half}
                    y1={y(trueShare)}
                    y2={y(trueShare)}
                  />
                  {(status === 'missed' || status === 'underweight') && (
                    <circle className="ring" cy={bottom} r={clamp(half - 1, 1.5, 4)} />
                  )}
                </g>
              ))}
              <rect
                className="chart-target"
                x={left}
                y={top}
                width={right - left}
                height={bottom - top}
                role="slider"
                tabIndex={0}
                aria-label="Mode"
                aria-valuemin={1}
                aria-valuemax={modes.length}
                aria-valuenow={(hovered ?? 0) + 1}
                aria-valuetext={describe(active ?? modes[0])}
                onPointerDown={onPointer}
                onPointerMove={onPointer}
                onPointerLeave={({ pointerType }) => pointerType === 'mouse' && hoverMode(null)}
                onFocus={() => hover(hovered ?? 0)}
                onBlur={() => hoverMode(null)}
                onKeyDown={onKeyDown}
              />
            </>
          );
        }}
      </ChartFrame>
      <figcaption className="muted">{active ? describe(active) : <Key />}</figcaption>
    </figure>
  );
}

function Key() {
  return (
    <span className="keys">
      <span>
        <i className="key share" /> share of each mode
      </span>
      <span>
        <i className="key truth" /> true share
      </span>
      <span>
        <i className="key band" /> range that chance gives
      </span>
    </span>
  );
}
