import { frontCloud } from '../../view/draw/field';
import { pickMode, pickPoint, pickTrace, selectionOf } from '../../view/pick';
import { useLayout } from '../state/layout-store';
import { pause } from '../state/playback';
import { clearMode } from '../dimensions/choices-store';
import { useStage } from '../state/stage-store';
import { dragBy, followCloud, zoomBy } from './camera-moves';
import { useDrawn } from './drawn-store';

/** A press that moves less than this is a click. */
const CLICK_PIXELS = 5;
const KEY_PIXELS = 40;
export const KEY_ZOOM = 1.4;

interface Pixel {
  x: number;
  y: number;
}

/** Gives the stage its mouse, touch and keyboard. Returns a way to stop. */
export function listenForGestures(stage: HTMLElement): () => void {
  const pointers = new Map<number, Pixel>();
  let travelled = 0;
  const stop = new AbortController();
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ) => stage.addEventListener(name, listener, { signal: stop.signal, passive: false });

  function pixelOf({ clientX, clientY }: MouseEvent): Pixel {
    const { left, top } = stage.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  on('pointerdown', (event) => {
    if (event.button !== 0) return;
    stage.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    travelled = pointers.size > 1 ? Infinity : 0;
  });
  on('pointermove', (event) => {
    const [from, to] = [pointers.get(event.pointerId), pixelOf(event)];
    if (!from) return hover(to);
    pointers.set(event.pointerId, to);
    travelled += Math.hypot(to.x - from.x, to.y - from.y);
    if (travelled < CLICK_PIXELS) return;
    dragBy((to.x - from.x) / pointers.size, (to.y - from.y) / pointers.size);
    const other = [...pointers.values()].find((pixel) => pixel !== to);
    if (!other) return;
    const apart = ({ x, y }: Pixel) => Math.max(1, Math.hypot(x - other.x, y - other.y));
    zoomBy(apart(to) / apart(from), { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
  });
  on('pointerup', (event) => {
    if (pointers.delete(event.pointerId) && travelled < CLICK_PIXELS) select(pixelOf(event));
  });
  on('pointercancel', ({ pointerId }) => pointers.delete(pointerId));
  on('pointerleave', ({ pointerType }) => pointerType === 'mouse' && hover({ x: NaN, y: NaN }));
  on('dblclick', followCloud);
  on('keydown', (event) => {
    const action =
      KEYS[event.shiftKey && `Shift+${event.key}` in KEYS ? `Shift+${event.key}` : event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    // Escape is left for others, such as presenter mode, when there is nothing to clear.
    if (event.key !== 'Escape' || useDrawn.getState().note) event.preventDefault();
    action();
  });
  // On the parent, so that the wheel also works over the mixture's handles.
  stage.parentElement?.addEventListener(
    'wheel',
    (event) => {
      const pageScrolls =
        useLayout.getState().embed || document.documentElement.scrollHeight > innerHeight;
      if (useDrawn.getState().figure?.kind === 'field' || (pageScrolls && !event.ctrlKey)) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      zoomBy(Math.exp(-pixels * (event.ctrlKey ? 0.006 : 0.002)), pixelOf(event));
    },
    { signal: stop.signal, passive: false },
  );
  return () => stop.abort();
}

function hover({ x, y }: Pixel): void {
  const { figure } = useDrawn.getState();
  if (!figure) return;
  const isField = figure.kind === 'field';
  const hoveredTrace = isField ? pickTrace(figure, x, y) : null;
  const hoveredMode = isField ? null : pickMode(figure, x, y);
  const before = useStage.getState();
  if (hoveredTrace !== before.hoveredTrace || hoveredMode !== before.hoveredMode)
    useStage.setState({ hoveredTrace, hoveredMode });
}

function select(pixel: Pixel): void {
  const { figure } = useDrawn.getState();
  if (!figure) return;
  // A finger cannot hover.
  hover(pixel);
  const selection = pickPoint(figure, pixel.x, pixel.y);
  useStage.setState({ selection });
  if (selection) pause();
}

function selectNext(direction: number): void {
  const { figure } = useDrawn.getState();
  const isField = figure?.kind === 'field';
  const cloud = figure && (isField ? frontCloud(figure) : figure.moment?.cloud);
  if (!cloud) return;
  const { selection, hoveredTrace } = useStage.getState();
  const current = (isField ? hoveredTrace : selection?.index) ?? -1;
  const index = (current + direction + cloud.count) % cloud.count;
  useStage.setState(isField ? { hoveredTrace: index } : { selection: selectionOf(figure, index) });
  pause();
}

export function clearSelection(): void {
  useStage.setState({ selection: null, hoveredTrace: null });
  clearMode();
}

const KEYS: Partial<Record<string, () => void>> = {
  '+': () => zoomBy(KEY_ZOOM),
  '=': () => zoomBy(KEY_ZOOM),
  '-': () => zoomBy(1 / KEY_ZOOM),
  '0': followCloud,
  'Shift+ArrowLeft': () => dragBy(KEY_PIXELS, 0),
  'Shift+ArrowRight': () => dragBy(-KEY_PIXELS, 0),
  'Shift+ArrowUp': () => dragBy(0, KEY_PIXELS),
  'Shift+ArrowDown': () => dragBy(0, -KEY_PIXELS),
  Enter: () => selectNext(1),
  'Shift+Enter': () => selectNext(-1),
  Escape: clearSelection,
};
