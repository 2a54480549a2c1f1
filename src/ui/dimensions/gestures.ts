import { least } from 'd3-array';
import type { PointerEvent } from 'react';
import { dotsAllowed, dottedRows } from '../../view/dimensions/draw-dots';
import { brushOf, pixelX, pixelY, type Panel } from '../../view/dimensions/panels';
import { along, type Sight } from '../../view/dimensions/sight';
import { isInside } from '../../view/viewport';
import { clearSelection, setBrush, toggleMode } from './choices-store';

/** In pixels: a shorter drag is a click, and a click this near a point is on it. */
const SLOP = 4;
const REACH = 8;

function modeAt({ layers, guide }: Sight, panels: Panel[], panel: Panel, [x, y]: number[]) {
  if (!panel.up) return undefined;
  const near = layers.flatMap((layer) => {
    const [xs, ys] = [panel.across, panel.up!].map(
      ({ axis }) => along(layer.sample, axis, guide).values,
    );
    return dottedRows(layer, dotsAllowed(panels)).map((i) => ({
      mode: layer.labels?.[i],
      distance: Math.hypot(pixelX(panel, xs[i]) - x, pixelY(panel, ys[i]) - y),
    }));
  });
  const nearest = least(near, ({ distance }) => distance);
  return nearest && nearest.distance <= REACH ? nearest.mode : undefined;
}

/** A drag brushes. A click selects the mode of the point under it, or else clears the selection. */
export function beginGesture(event: PointerEvent<HTMLElement>, sight: Sight, panels: Panel[]) {
  if (event.button !== 0) return;
  const surface: HTMLElement = event.currentTarget;
  function placeOf({ clientX, clientY }: { clientX: number; clientY: number }) {
    const { left, top } = surface.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }
  const from = placeOf(event);
  const panel = panels.find(({ plot }) => isInside(plot, from[0], from[1]));
  if (!panel) return clearSelection();

  let isDrag = false;
  const gesture = new AbortController();
  const listen = (type: 'pointermove' | 'pointerup', hear: (place: number[]) => void) =>
    surface.addEventListener(type, (later) => hear(placeOf(later)), { signal: gesture.signal });
  listen('pointermove', (to) => {
    isDrag ||= Math.hypot(to[0] - from[0], to[1] - from[1]) > SLOP;
    if (isDrag) setBrush(brushOf(panel, from, to));
  });
  listen('pointerup', () => {
    if (isDrag) return;
    const mode = modeAt(sight, panels, panel, from);
    if (mode === undefined) clearSelection();
    else toggleMode(mode);
  });
  surface.addEventListener('lostpointercapture', () => gesture.abort(), { once: true });
  surface.setPointerCapture(event.pointerId);
}
