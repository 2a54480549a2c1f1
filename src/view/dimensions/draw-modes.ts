import { deviation, mean } from 'd3-array';
import { stroke, write, type Pen, type Point } from '../draw/pen';
import { css } from '../palette';
import { clamp, type Rect } from '../viewport';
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
  const written: Rect[] = [];
  members.forEach((places, mode) => {
    if (places.length === 0) return;
    const [x, y] = [0, 1].map((k) => mean(places, (place) => place[k])!);
    const [wide, tall] = [0, 1].map((k) =>
      Math.max(SMALLEST_RING * unit, RING_SDS * (deviation(places, (place) => place[k]) ?? 0)),
    );
    const isFaint = sight.mode !== null && sight.mode !== mode;
    const ink = css(modeMark(sight, palette, mode).colour, isFaint ? 0.3 : 1);
    stroke(pen, ink, 1.25 * unit, () => pen.ellipse(x, y, wide, tall, 0, 0, 2 * Math.PI));
    if (isFaint) return;
    pen.font = `${11 * unit}px ${font}`;
    const [width, height] = [pen.measureText(modes[mode].label).width + 4 * unit, 13 * unit];
    const left = clamp(x - width / 2, plot.x, plot.x + plot.width - width);
    const box = [y - tall - height - unit, y + tall + unit, y - height / 2]
      .filter((top) => top >= plot.y && top + height <= plot.y + plot.height)
      .map((top) => ({ x: left, y: top, width, height }))
      .find((free) => !written.some((other) => overlap(free, other)));
    if (!box) return;
    written.push(box);
    const style = { colour: palette.ink, halo: true };
    write(pen, look, modes[mode].label, [left + width / 2, box.y + height / 2], style);
  });
}
