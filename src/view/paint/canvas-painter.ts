import { css } from '../palette';
import { clamp, mix } from '../viewport';
import {
  SHADING_BANDS,
  SHADING_SIZE,
  SHADING_STRENGTH,
  type Picture,
  type Shading,
  type Surface,
} from './picture';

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

const TINTS = 256;

function paintShading(
  pen: CanvasRenderingContext2D,
  { plot, values, colour }: Shading,
  background: Picture['background'],
): void {
  const { a: scale, e: offsetX, f: offsetY } = pen.getTransform();
  const [width, height] = [plot.width, plot.height].map((side) => Math.ceil(side * scale));
  const tints = new Uint8ClampedArray(4 * (TINTS + 1)).map((_, at) => {
    const level = (Math.floor(at / 4) / TINTS) * SHADING_BANDS;
    const band = Math.floor(level) + Math.min(1, (level % 1) / 0.08);
    const opacity = SHADING_STRENGTH * (band / SHADING_BANDS) ** 1.5;
    return at % 4 === 3 ? 255 : mix(background[at % 4], colour[at % 4], opacity);
  });
  const packedTints = new Uint32Array(tints.buffer);
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const gridAt = (pixel: number, pixelCount: number) =>
    clamp(((pixel + 0.5) / pixelCount) * SHADING_SIZE - 0.5, 0, SHADING_SIZE - 1.001);
  const columns = new Float32Array(width).map((_, x) => gridAt(x, width));
  const line = new Float32Array(SHADING_SIZE);
  for (let y = 0; y < height; y++) {
    const row = gridAt(y, height);
    const above = Math.floor(row) * SHADING_SIZE;
    for (let k = 0; k < SHADING_SIZE; k++)
      line[k] = TINTS * mix(values[above + k], values[above + SHADING_SIZE + k], row % 1);
    for (let x = 0; x < width; x++) {
      const left = columns[x] | 0;
      const tint = line[left] + (line[left + 1] - line[left]) * (columns[x] - left);
      pixels[y * width + x] = packedTints[tint > 0 ? tint | 0 : 0];
    }
  }
  pen.putImageData(image, offsetX + plot.x * scale, offsetY + plot.y * scale);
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
