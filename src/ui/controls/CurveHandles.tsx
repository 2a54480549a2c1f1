import { leastIndex } from 'd3-array';
import { useEffect, useId, useRef, type KeyboardEvent, type PointerEvent } from 'react';
import { formatNumber } from '../../view/format';
import { clamp } from '../../view/viewport';
import { addPoint, isPinned, movePoint, removePoint, type CurveEditing } from './curve-points';
import type { CurvePoint } from './schedule-curve';
import type { PlotPixels } from './SchedulePlot';
import { tidy } from './setting';
import type { ValueAxis } from './value-axis';

interface CurveHandlesProps {
  editing: CurveEditing;
  pixels: PlotPixels;
  axis: ValueAxis;
  /** Called with the axis when a drag starts, and with null when it ends. */
  onDrag(axis: ValueAxis | null): void;
  report(problem: string | null): void;
}

/** In pixels. */
const [REACH, SLACK] = [14, 3];
const HEIGHT_PER_KEY = 0.025;
const KEYS =
  'Up and down change the value. Left and right pick a point, or move it with Shift. Enter adds a point, and Delete removes one.';

export function CurveHandles({ editing, pixels, axis, onDrag, report }: CurveHandlesProps) {
  const { points, rules, selected, select, change, symbol } = editing;
  const keysId = useId();
  const group = useRef<SVGGElement>(null);
  const drag = useRef<{ points: CurvePoint[]; index: number; x: number; y: number; moved?: true }>(
    null,
  );

  useEffect(() => {
    // Safari ignores touch-action inside an svg, and would scroll the page in place of dragging.
    const keepTouch = (event: TouchEvent) => event.preventDefault();
    const element = group.current;
    element?.addEventListener('touchstart', keepTouch, { passive: false });
    return () => element?.removeEventListener('touchstart', keepTouch);
  }, []);

  function focus(index: number) {
    const handles = group.current?.querySelectorAll<SVGElement>('[role="slider"]');
    handles?.[index].focus({ preventScroll: true });
    select(index);
  }

  function add(time?: number) {
    const added = addPoint(points, rules, time);
    if (!added) return undefined;
    report(change(added.points));
    focus(added.index);
    return added;
  }

  function startDrag(event: PointerEvent<SVGGElement>) {
    if (event.button !== 0) return;
    event.preventDefault();
    const frame = event.currentTarget.ownerSVGElement!.getBoundingClientRect();
    const [x, y] = [event.clientX - frame.left, event.clientY - frame.top];
    const distance = (point: CurvePoint) => Math.hypot(pixels.x(point) - x, pixels.y(point) - y);
    const index = leastIndex(points, (a, b) => distance(a) - distance(b)) ?? 0;
    const held =
      distance(points[index]) <= REACH + 1
        ? { points, index }
        : add((x - pixels.x([0, 0])) / pixels.width);
    if (!held) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = { ...held, x: event.clientX, y: event.clientY };
    focus(held.index);
    onDrag(axis);
  }

  function continueDrag({ clientX, clientY }: PointerEvent) {
    const start = drag.current;
    if (!start || isPinned(start.points, start.index, rules)) return;
    const [across, up] = [clientX - start.x, start.y - clientY];
    if (!start.moved && Math.hypot(across, up) < SLACK) return;
    start.moved = true;
    move(start.points, start.index, across / pixels.width, up / pixels.height);
  }

  function move(from: CurvePoint[], index: number, later: number, higher: number) {
    const [time, value] = from[index];
    const moved = higher === 0 ? value : tidy({}, axis.value(axis.height(value) + higher));
    report(change(movePoint(from, index, [time + later, moved], rules)));
  }

  function endDrag() {
    drag.current = null;
    onDrag(null);
  }

  function onKeyDown(event: KeyboardEvent, index: number) {
    const { key, shiftKey } = event;
    const side = { ArrowRight: 1, ArrowLeft: -1 }[key];
    const rise = { ArrowUp: 1, ArrowDown: -1, PageUp: 5, PageDown: -5 }[key];
    const isFree = !isPinned(points, index, rules);
    if (side && !shiftKey) focus(clamp(index + side, 0, points.length - 1));
    else if (side || rise) {
      const stride = Math.max(1 / rules.divisions, 0.01);
      if (isFree) move(points, index, (side ?? 0) * stride, (rise ?? 0) * HEIGHT_PER_KEY);
    } else if (key === 'Enter') {
      const next = Math.min(index + 1, points.length - 1);
      add((points[next - 1][0] + points[next][0]) / 2);
    } else if (key === 'Delete' || key === 'Backspace') {
      const left = removePoint(points, index);
      if (left !== points) report(change(left));
    } else return;
    event.preventDefault();
  }

  const place = (time: number) =>
    editing.clock === 'step'
      ? `step ${Math.round(time * rules.divisions)}`
      : `λ = ${formatNumber(time)}`;
  return (
    <g
      ref={group}
      className="curve-handles"
      onPointerDown={startDrag}
      onPointerMove={continueDrag}
      onLostPointerCapture={({ target, currentTarget }) => target === currentTarget && endDrag()}
    >
      <desc id={keysId}>{KEYS}</desc>
      <path className="curve-grip" d={pixels.path} />
      {points.map((point, index) => (
        <g
          key={index}
          className="curve-handle"
          transform={`translate(${pixels.x(point)} ${pixels.y(point)})`}
          role="slider"
          tabIndex={index === (selected ?? Math.floor(points.length / 2)) ? 0 : -1}
          data-selected={index === selected}
          aria-label={`${symbol} point ${index + 1} of ${points.length}`}
          aria-describedby={keysId}
          aria-orientation="vertical"
          aria-readonly={isPinned(points, index, rules)}
          aria-valuemin={axis.log ? 0 : axis.domain[0]}
          aria-valuemax={axis.domain[1]}
          aria-valuenow={point[1]}
          aria-valuetext={`${formatNumber(point[1])} at ${place(point[0])}`}
          onFocus={() => select(index)}
          onKeyDown={(event) => onKeyDown(event, index)}
        >
          <circle className="reach" r={REACH} />
          <circle className="dot" r={isPinned(points, index, rules) ? 2.5 : 4.5} />
        </g>
      ))}
    </g>
  );
}
