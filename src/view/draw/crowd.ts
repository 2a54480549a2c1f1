import { censusOf, type Census } from '../census';
import { IMAGE_SIZE } from '../../sampler/bins';
import type { DensityImage } from '../density-image';
import type { Figure } from '../figure';
import type { Colour } from '../palette';
import type { Pen } from './pen';

const STRENGTH = 0.9;
/** Seen closer than this many pixels a cell, an image is a blur, and the dots tell more. */
const COARSEST = 12;
const TINTED_KEPT = 8;

const tinted = new Map<DensityImage, { colour: Colour; canvas: OffscreenCanvas }>();

/** The censuses of the frames on each side of the cursor, each with its part in the picture. */
export function censusesAt({ run, moment }: Figure): { census: Census; share: number }[] {
  if (!run || !moment) return [];
  const { from, to, share, frame, cloud } = moment;
  const isHandOver = run.frames[to].phase !== frame.phase;
  const parts = isHandOver
    ? [[moment.numberedAs, cloud.opacity]]
    : [
        [from, 1 - share],
        [to, share],
      ];
  return parts.flatMap(([index, part]) => {
    const census = censusOf(run.frames[index].points);
    return census && part > 0 ? [{ census, share: part }] : [];
  });
}

/** Whether the stage shows every point as an image, under the few that are dots or traces. */
export function showsCrowd(figure: Figure): boolean {
  const { kind, axes, viewport } = figure;
  const box = censusesAt(figure)[0]?.census.images[0]?.box;
  if (!box || kind === 'landscape') return false;
  const cellPixels = ((box.top - box.bottom) * viewport.pixelsPerUnitUp) / IMAGE_SIZE;
  return kind === 'field' || (axes[0] === 0 && axes[1] === 1 && cellPixels < COARSEST);
}

export function drawCrowd(pen: Pen, figure: Figure): void {
  if (!showsCrowd(figure)) return;
  const { palette, kind, moment, viewport } = figure;
  const colours =
    kind === 'field'
      ? [palette['phase-negative'], palette['phase-positive']]
      : [palette[moment!.cloud.role]];
  for (const { census, share } of censusesAt(figure)) {
    const highest = Math.max(...census.images.map(({ peak }) => peak));
    census.images.forEach((image, k) => {
      const { left, right, bottom, top } = image.box;
      const [x, y] = [viewport.pixelX(left), viewport.pixelY(top)];
      pen.globalAlpha = STRENGTH * share * (Math.sqrt(image.peak / highest) || 0);
      pen.drawImage(
        canvasOf(image, colours[k]),
        x,
        y,
        viewport.pixelX(right) - x,
        viewport.pixelY(bottom) - y,
      );
    });
  }
  pen.globalAlpha = 1;
}

function canvasOf(image: DensityImage, colour: Colour): OffscreenCanvas {
  const known = tinted.get(image);
  if (known?.colour === colour) return known.canvas;
  const { columns, levels } = image;
  const pixels = new ImageData(columns, IMAGE_SIZE);
  const { data } = pixels;
  for (let row = 0, at = 0; row < IMAGE_SIZE; row++) {
    for (let column = 0; column < columns; column++) {
      for (let k = 0; k < 3; k++) data[at++] = colour[k];
      data[at++] = levels[(IMAGE_SIZE - 1 - row) * columns + column];
    }
  }
  const canvas = new OffscreenCanvas(columns, IMAGE_SIZE);
  canvas.getContext('2d')!.putImageData(pixels, 0, 0);
  tinted.set(image, { colour, canvas });
  if (tinted.size > TINTED_KEPT) tinted.delete([...tinted.keys()][0]);
  return canvas;
}
