import { deviation, mean } from 'd3-array';
import { stroke, write, type Pen, type Point } from '../draw/pen';
import { css } from '../palette';
import { clamp, isInside, type Rect } from '../viewport';
import { modeMark } from './marks';
import { pixelX, pixelY, type Panel } from './panels';
import { along, type Look, type Sight } from './sight';

const RING_SDS = 2.5;
const SMALLEST_RING = 6;

const overlap = (a: Rect, b: Rect) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Rings each true mode, whether or not any point is there, and names those that have room. */
export function drawModes(pen: Pen, sight: Sight, look: Look, panel: Panel): void {
  const { guide, modes } = sight;
  if (!guide?.labels || modes.length < 2) return;
  const { palette, unit, font } = look;
  const { plot } = panel;
  const [xs, ys] = [panel.across, panel.up!].map(
    ({ axis }) => along(guide.sample, axis, guide).values,
  );
  const members = modes.map((): Point[] => []);
  guide.labels.forEach((label, i) =>
    members[label]?.push([pixelX(panel, xs[i]), pixelY(panel, ys[i])]),
  );
  const rings = members.flatMap((places, mode) => {
    if (places.length === 0) return [];
    const [x, y] = [0, 1].map((k) => mean(places, (place) => place[k])!);
    const [wide, tall] = [0, 1].map((k) =>
      Math.max(SMALLEST_RING * unit, RING_SDS * (deviation(places, (place) => place[k]) ?? 0)),
    );
    const bounds = { x: x - wide, y: y - tall, width: 2 * wide, height: 2 * tall };
    return { mode, x, y, wide, tall, bounds, isFaint: sight.mode !== null && sight.mode !== mode };
  });
  for (const { mode, x, y, wide, tall, isFaint } of rings) {
    const ink = css(modeMark(sight, palette, mode).colour, isFaint ? 0.3 : 1);
    stroke(pen, ink, 1.25 * unit, () => pen.ellipse(x, y, wide, tall, 0, 0, 2 * Math.PI));
  }

  const written: Rect[] = [];
  rings.forEach(({ mode, x, y, tall, isFaint }) => {
    if (isFaint) return;
    pen.font = `${11 * unit}px ${font}`;
    const [width, height] = [pen.measureText(modes[mode].label).width + 4 * unit, 13 * unit];
    const left = clamp(x - width / 2, plot.x, plot.x + plot.width - width);
    const [above, below, middle] = [y - tall - height - unit, y + tall + unit, y - height / 2].map(
      (top) => ({ x: left, y: top, width, height }),
    );
    // Beside another ring, a name could be taken for that one's.
    const isClear = (place: Rect) =>
      isInside(plot, x, place.y) &&
      isInside(plot, x, place.y + height) &&
      !rings.some(({ bounds }) => overlap(place, bounds));
    const box = [...[above, below].filter(isClear), middle].find(
      (place) => !written.some((other) => overlap(place, other)),
    );
    if (!box) return;
    written.push(box);
    const style = { colour: palette.ink, halo: true };
    write(pen, look, modes[mode].label, [left + width / 2, box.y + height / 2], style);
  });
}
