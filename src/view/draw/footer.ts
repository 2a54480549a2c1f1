import type { Figure } from '../figure';
import type { LegendEntry } from '../methods/method-drawing';
import { css } from '../palette';
import { frameAt } from '../recording';
import { captionOf, legendOf } from '../words';
import { circle, cross, stroke, write, type Pen } from './pen';

export const FOOTER_HEIGHT = 48;

/** The caption and the key below a figure, for a picture that leaves the page. */
export function drawFooter(pen: Pen, figure: Figure): void {
  const { palette, unit, width, height, run, cursor } = figure;
  pen.fillStyle = css(palette.surface);
  pen.fillRect(0, height, width, FOOTER_HEIGHT * unit);
  const { title, text, readings } = captionOf(run, frameAt(run, cursor));
  const style = { colour: palette.ink, align: 'left', size: 13 } as const;
  const line = [`${title}. ${text}`, ...readings].join('   ');
  pen.font = `${style.size * unit}px ${figure.font}`;
  const shrink = Math.min(1, (width - 24 * unit) / pen.measureText(line).width);
  write(pen, figure, line, [12 * unit, height + 13 * unit], {
    ...style,
    size: style.size * shrink,
  });
  let x = 17 * unit;
  for (const entry of legendOf(figure)) {
    if (entry.mark !== 'none') drawMark(pen, figure, entry, [x, height + 34 * unit]);
    write(pen, figure, entry.label, [x + 10 * unit, height + 34 * unit], { align: 'left' });
    x += pen.measureText(entry.label).width + 30 * unit;
  }
}

function drawMark(pen: Pen, figure: Figure, { mark, colour }: LegendEntry, at: [number, number]) {
  const half = 4.5 * figure.unit;
  const ink = css(figure.palette[colour], mark === 'area' ? 0.35 : 1);
  pen.setLineDash(mark === 'dashed-ring' ? [3, 2] : []);
  stroke(pen, ink, 1.5 * figure.unit, () => {
    if (mark === 'cross') cross(pen, at, 0.7 * half);
    else if (mark === 'line') pen.rect(at[0] - half, at[1], 2 * half, 0);
    else if (mark === 'area') pen.rect(at[0] - half, at[1] - half, 2 * half, 2 * half);
    else circle(pen, at, mark === 'dot' ? 0.6 * half : half);
  });
  pen.setLineDash([]);
  pen.fillStyle = ink;
  if (mark === 'dot' || mark === 'area') pen.fill();
}
