import type { Colour } from '../palette';
import { clamp, mix } from '../viewport';
import { SHADING_BANDS, SHADING_SIZE, SHADING_STRENGTH, type Shading } from './picture';

const TINTS = 256;

/** A packed pixel for each of `TINTS + 1` values from 0 to 1. */
function tintsOf(colour: Colour, background: Colour): Uint32Array {
  const bytes = new Uint8ClampedArray(4 * (TINTS + 1)).map((_, at) => {
    const level = (Math.floor(at / 4) / TINTS) * SHADING_BANDS;
    const band = Math.floor(level) + Math.min(1, (level % 1) / 0.08);
    const opacity = SHADING_STRENGTH * (band / SHADING_BANDS) ** 1.5;
    return at % 4 === 3 ? 255 : mix(background[at % 4], colour[at % 4], opacity);
  });
  return new Uint32Array(bytes.buffer);
}

/** Interpolates the grid and then tints each pixel, so that the bands have sharp edges. */
export function paintShading(
  pen: CanvasRenderingContext2D,
  { plot, values, colour }: Shading,
  background: Colour,
): void {
  const { a: scale, e: offsetX, f: offsetY } = pen.getTransform();
  const [width, height] = [plot.width, plot.height].map((side) => Math.ceil(side * scale));
  const tints = tintsOf(colour, background);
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
      pixels[y * width + x] = tints[tint > 0 ? tint | 0 : 0];
    }
  }
  pen.putImageData(image, offsetX + plot.x * scale, offsetY + plot.y * scale);
}
