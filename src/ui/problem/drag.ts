import type { PointerEvent as ReactPointerEvent } from 'react';

/** A press that strays no farther than this, in pixels, is a click. */
const CLICK_REACH = 4;

/** Follows one press: `onDrag` gets the whole distance so far, in pixels. */
export function dragFrom(
  start: ReactPointerEvent<SVGElement>,
  onDrag: (right: number, down: number) => void,
  onClick?: () => void,
): void {
  if (start.button !== 0 || !start.isPrimary) return;
  const { currentTarget: handle, pointerId, clientX, clientY } = start;
  const listening = new AbortController();
  const options = { signal: listening.signal };
  let hasMoved = false;

  function move(event: PointerEvent) {
    const [right, down] = [event.clientX - clientX, event.clientY - clientY];
    hasMoved ||= Math.hypot(right, down) > CLICK_REACH;
    if (hasMoved && event.pointerId === pointerId) onDrag(right, down);
  }

  handle.setPointerCapture(pointerId);
  handle.addEventListener('pointermove', move, options);
  handle.addEventListener('pointerup', () => hasMoved || onClick?.(), options);
  handle.addEventListener('lostpointercapture', () => listening.abort(), options);
}
