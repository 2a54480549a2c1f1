import { groups, range } from 'd3-array';
import type { Pen } from '../draw/pen';
import { clamp } from '../viewport';
import { drawMark, markOf, setInk } from './marks';
import { pixelX, pixelY, type Panel } from './panels';
import { isVisible } from './sample';
import { along, type Layer, type Look, type Sight } from './sight';

const MOST_MARKS = 9000;
const MOST_IN_A_PANEL = 3000;
const SMALL = 2;
const BATCH = 100;
const FEWEST_OF_A_MODE = 3;
/** Stands in for the label of a point outside the selection. */
const UNCHOSEN = -2;

/** How many of a layer's points each panel draws, so that a figure's cost has a bound. */
export function dotsAllowed(panels: Panel[]): number {
  return Math.min(MOST_IN_A_PANEL, Math.floor(MOST_MARKS / panels.filter(({ up }) => up).length));
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** About `most` points, always the same ones, and a few of every mode. The chosen come last. */
export function dottedRows({ sample, labels, chosen }: Layer, most: number): number[] {
  const chosenCount = chosen?.reduce((count, is) => count + is, 0) ?? 0;
  const seen = new Map<number, number>();
  const [faint, strong]: number[][] = [[], []];
  for (let i = 0; i < sample.count; i++) {
    if (!isVisible(sample, i)) continue;
    const label = labels?.[i] ?? 0;
    const earlier = seen.get(label) ?? 0;
    seen.set(label, earlier + 1);
    const share = most / (chosen?.[i] ? chosenCount : sample.count);
    if ((i * GOLDEN) % 1 < share || earlier < FEWEST_OF_A_MODE)
      (chosen && !chosen[i] ? faint : strong).push(i);
  }
  return faint.concat(strong);
}

/** Changing the ink is dear, but a mode that was drawn all at once would bury the others. */
function inBatches(keys: number[]): [key: number, places: number[]][] {
  return range(0, keys.length, BATCH).flatMap((start) =>
    groups(range(start, Math.min(keys.length, start + BATCH)), (at) => keys[at]),
  );
}

/** A mark's area is its weight. */
export function drawDots(pen: Pen, sight: Sight, look: Look, panels: Panel[]): void {
  const { palette, unit } = look;
  sight.layers.forEach((layer, depth) => {
    const { sample, labels, chosen } = layer;
    const rows = dottedRows(layer, dotsAllowed(panels));
    const sizes = rows.map((i) =>
      sample.isWeighted ? clamp(Math.sqrt(sample.weights[i] * sample.count), 0.5, 3) : 1,
    );
    const batches = inBatches(
      rows.map((i) => (chosen && !chosen[i] ? UNCHOSEN : (labels?.[i] ?? 0))),
    );
    for (const panel of panels) {
      if (!panel.up) continue;
      const [xs, ys] = [panel.across, panel.up].map(
        ({ axis }) => along(sample, axis, sight.guide).values,
      );
      const room = Math.sqrt((panel.plot.width * panel.plot.height) / rows.length);
      const radius = clamp(0.62 * Math.sqrt(room), 1.1 * unit, 2.8 * unit);
      const isPlain = look.isMoving && radius < SMALL * unit;
      for (const [key, batch] of batches) {
        const { colour, shape } = markOf(sight, palette, depth, labels ? key : undefined);
        if (key === UNCHOSEN) setInk(pen, palette.muted, 0.2, unit);
        else setInk(pen, colour, key === -1 ? 0.55 : 0.75, 0.9 * unit);
        for (const at of batch) {
          const place = [pixelX(panel, xs[rows[at]]), pixelY(panel, ys[rows[at]])] as const;
          const half = 0.85 * radius * sizes[at];
          if (isPlain) pen.fillRect(place[0] - half, place[1] - half, 2 * half, 2 * half);
          else drawMark(pen, key === UNCHOSEN ? 'dot' : shape, place, radius * sizes[at]);
        }
      }
    }
  });
}
