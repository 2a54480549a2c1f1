import type { KeyboardEvent } from 'react';
import { formatNumber, formatPercent } from '../../view/format';
import type { Viewport } from '../../view/viewport';
import { dragFrom } from './drag';
import { changeMode, deleteMode, selectMode } from './editing-store';
import { centreOf, roundedTo, shareOf, tidySize, type Mode } from './mixture-edits';

export interface ModeProps {
  modes: Mode[];
  index: number;
  viewport: Viewport;
}

/** A mode's ring is drawn at this many standard deviations. */
export const RING_SDS = 2;
/** Small enough to leave close modes apart, and large enough for a finger. */
export const GRIP_RADIUS = 14;

const KEY_STEP_PIXELS = 6;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const SCALINGS: Record<string, ['sd' | 'weight', number]> = {
  '+': ['sd', 1.15],
  '=': ['sd', 1.15],
  '-': ['sd', 1 / 1.15],
  PageUp: ['weight', 1.25],
  PageDown: ['weight', 1 / 1.25],
};

/** Moves a mode by a distance in pixels from where it is in `modes`. */
function moveMode({ modes, index, viewport }: ModeProps, right: number, down: number): void {
  const [x, y] = centreOf(modes[index]);
  const pixel = 1 / viewport.pixelsPerUnit;
  const moved = (from: number, by: number) => (by ? roundedTo(pixel, from + by * pixel) : from);
  changeMode(index, { mean: [moved(x, right), moved(y, -down)] }, 'move');
}

/** The disc of a mode, which can be dragged as its centre can. */
export function ModeRing(props: ModeProps & { isSelected: boolean }) {
  const { modes, index, viewport, isSelected } = props;
  const [x, y] = centreOf(modes[index]);
  return (
    <circle
      className={isSelected ? 'mode-ring selected' : 'mode-ring'}
      cx={viewport.pixelX(x)}
      cy={viewport.pixelY(y)}
      r={RING_SDS * modes[index].sd * viewport.pixelsPerUnit}
      onPointerDown={(event) => {
        selectMode(index);
        dragFrom(event, (right, down) => moveMode(props, right, down));
      }}
    />
  );
}

export function ModeHandle(props: ModeProps & { isSelected: boolean }) {
  const { modes, index, viewport, isSelected } = props;
  const mode = modes[index];
  const [x, y] = centreOf(mode);
  const move = (right: number, down: number) => moveMode(props, right, down);

  function onKeyDown(event: KeyboardEvent<SVGGElement>) {
    const { key, shiftKey, ctrlKey, metaKey, altKey, currentTarget } = event;
    if (ctrlKey || metaKey || altKey) return;
    if (key in ARROWS) {
      const step = KEY_STEP_PIXELS * (shiftKey ? 5 : 1);
      move(ARROWS[key][0] * step, ARROWS[key][1] * step);
    } else if (key in SCALINGS) {
      const [size, factor] = SCALINGS[key];
      changeMode(index, { [size]: tidySize(mode[size] * factor) }, size);
    } else if (key === 'Delete' || key === 'Backspace') {
      // The next mode takes over this handle. After the last there is none, so the focus steps back.
      if (index > 0 && index === modes.length - 1)
        (currentTarget.previousElementSibling as SVGGElement).focus();
      deleteMode(index);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  const facts = `at ${formatNumber(x)}, ${formatNumber(y)}, width ${formatNumber(mode.sd)}`;
  return (
    <g
      className={isSelected ? 'mode-handle selected' : 'mode-handle'}
      transform={`translate(${viewport.pixelX(x)} ${viewport.pixelY(y)})`}
      role="button"
      tabIndex={0}
      aria-label={`Mode ${index + 1}, ${facts}, ${formatPercent(shareOf(modes, index))} of the mass`}
      aria-describedby="mode-keys"
      onFocus={() => selectMode(index)}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        selectMode(index);
        dragFrom(event, move);
      }}
    >
      <circle className="mode-grip" r={GRIP_RADIUS} />
      <circle className="mode-dot" r={4} />
    </g>
  );
}
