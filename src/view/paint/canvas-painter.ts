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

function paintSurface(pen: CanvasRenderingContext2D, { places, colours, corners }: Surface): void {
  pen.lineWidth = 0.6;
  for (let cell = 0; cell < corners.length; cell += 4) {
    const [near, far] = [3 * corners[cell], 3 * corners[cell + 2]];
    const channel = (k: number) => (colours[near + k] + colours[far + k]) / 2;
    pen.fillStyle = pen.strokeStyle = css([channel(0), channel(1), channel(2)]);
    pen.beginPath();
    for (const corner of corners.slice(cell, cell + 4))
      pen.lineTo(places[3 * corner], places[3 * corner + 1]);
    pen.fill();
    // Covers the seams that antialiasing leaves between cells.
    pen.closePath();
    pen.stroke();
  }
}
