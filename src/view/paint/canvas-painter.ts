import { css } from '../palette';
import { paintShading } from './canvas-shading';
import type { Picture, Surface } from './picture';

/** Paints without a GPU: for files, until three has loaded, and when it cannot run at all. */
export function paintOnCanvas(pen: CanvasRenderingContext2D, picture: Picture): void {
  pen.fillStyle = css(picture.background);
  pen.fillRect(0, 0, picture.width, picture.height);
  if (picture.shading) paintShading(pen, picture.shading, picture.background);
  if (picture.surface) paintSurface(pen, picture.surface);
  for (const { colour, opacity, values } of picture.dots) {
    pen.fillStyle = css(colour, opacity);
    for (let at = 0; at < values.length; at += 4) {
      pen.beginPath();
      pen.arc(values[at], values[at + 1], values[at + 3], 0, 2 * Math.PI);
      pen.fill();
    }
  }
}

/** Back to front, since a canvas has no depth test. */
function paintSurface(pen: CanvasRenderingContext2D, { size, places, colours }: Surface): void {
  const inOrder = (lastVertex: number) => {
    const steps = [...Array(size - 1).keys()];
    return places[3 * lastVertex + 2] > places[2] ? steps.reverse() : steps;
  };
  const columns = inOrder(size - 1);
  pen.lineWidth = 0.6;
  for (const row of inOrder(size * (size - 1))) {
    for (const column of columns) {
      const at = row * size + column;
      const colour = css([colours[3 * at], colours[3 * at + 1], colours[3 * at + 2]]);
      pen.fillStyle = pen.strokeStyle = colour;
      pen.beginPath();
      for (const corner of [at, at + 1, at + size + 1, at + size])
        pen.lineTo(places[3 * corner], places[3 * corner + 1]);
      pen.fill();
      // Covers the seams that antialiasing leaves between cells.
      pen.closePath();
      pen.stroke();
    }
  }
}
