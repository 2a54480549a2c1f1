import { formatNumber, formatPercent } from '../../view/format';
import { clamp } from '../../view/viewport';
import { dragFrom } from './drag';
import { changeMode, deleteMode } from './editing-store';
import { centreOf, newMode, shareOf, tidySize } from './mixture-edits';
import { GRIP_RADIUS, RING_SDS, type ModeProps } from './ModeHandle';

/** The width's knob stands this far outside the ring, clear of a narrow mode's own grip. */
const KNOB_GAP = 24;
const USUAL_STEM = 64;
const PIXELS_PER_DOUBLING = 20;

/** The selected mode's knobs. The keyboard does the same on the mode itself. */
export function ModeKnobs({ modes, index, viewport }: ModeProps) {
  const mode = modes[index];
  const [x, y] = centreOf(mode);
  const pixelsPerSd = RING_SDS * viewport.pixelsPerUnit;
  const ring = mode.sd * pixelsPerSd;
  const usual = modes.length > 1 ? newMode(modes.toSpliced(index, 1), []) : mode;
  const doublings = Math.log2(mode.weight / usual.weight);
  const stem = clamp(USUAL_STEM + PIXELS_PER_DOUBLING * doublings, 2 * GRIP_RADIUS, 3 * USUAL_STEM);
  const corner = (ring + KNOB_GAP) * Math.SQRT1_2;

  const resize = (right: number) =>
    changeMode(
      index,
      { sd: tidySize(Math.max(ring + right, Math.min(ring, 1)) / pixelsPerSd) },
      'sd',
    );
  const reweight = (_right: number, down: number) =>
    changeMode(
      index,
      { weight: tidySize(mode.weight / 2 ** (down / PIXELS_PER_DOUBLING)) },
      'weight',
    );

  return (
    <g
      className="mode-knobs"
      transform={`translate(${viewport.pixelX(x)} ${viewport.pixelY(y)})`}
      aria-hidden
    >
      <path className="mode-stem" d={`M${ring} 0h${KNOB_GAP}M0 -4V${-stem}`} />
      <g
        className="mode-knob width"
        transform={`translate(${ring + KNOB_GAP} 0)`}
        onPointerDown={(event) => dragFrom(event, resize)}
      >
        <circle className="mode-grip" r={GRIP_RADIUS} />
        <rect x={-5} y={-5} width={10} height={10} rx={1.5} />
        <text x={11}>width {formatNumber(mode.sd)}</text>
      </g>
      <g
        className="mode-knob weight"
        transform={`translate(0 ${-stem})`}
        onPointerDown={(event) => dragFrom(event, reweight)}
      >
        <circle className="mode-grip" r={GRIP_RADIUS} />
        <path d="M0 -7l7 7l-7 7l-7 -7z" />
        <text x={12}>{formatPercent(shareOf(modes, index))} of the mass</text>
      </g>
      {modes.length > 1 && (
        <g
          className="mode-knob delete"
          transform={`translate(${-corner} ${corner})`}
          onPointerDown={(event) =>
            dragFrom(
              event,
              () => {},
              () => deleteMode(index),
            )
          }
        >
          <title>Delete this mode</title>
          <circle className="mode-grip" r={GRIP_RADIUS} />
          <circle r={8} />
          <path d="M-3 -3l6 6m0 -6l-6 6" />
        </g>
      )}
    </g>
  );
}
