import type { Pen } from '../../view/draw/pen';
import { SvgPen, type Host } from '../../view/svg/svg-pen';

/** A figure that can be drawn by any pen. Its size is in CSS pixels. */
export interface Drawing {
  title: string;
  width: number;
  height: number;
  draw(pen: Pen): void;
}

const PNG_SCALE = 3;
/** Sets the sharpness of the shaded density, which is an image inside the SVG. */
const SVG_SCALE = 2;

function blankPen(width: number, height: number): Pen {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d', { willReadFrequently: true })!;
}

let ruler: Pen | undefined;

export const browserHost: Host = {
  measure(text, font) {
    (ruler ??= blankPen(1, 1)).font = font;
    return ruler.measureText(text);
  },
  encode(image) {
    const pen = blankPen(image.width, image.height);
    if (image instanceof ImageData) pen.putImageData(image, 0, 0);
    else pen.drawImage(image, 0, 0);
    return pen.canvas.toDataURL();
  },
};

export function svgFile({ title, width, height, draw }: Drawing): Blob {
  const pen = new SvgPen(browserHost);
  pen.scale(SVG_SCALE);
  draw(pen.asPen());
  return new Blob([pen.toSvg(title, width, height, SVG_SCALE)], { type: 'image/svg+xml' });
}

export async function pngFile({ width, height, draw }: Drawing): Promise<Blob> {
  const pen = blankPen(width * PNG_SCALE, height * PNG_SCALE);
  pen.scale(PNG_SCALE, PNG_SCALE);
  draw(pen);
  const blob = await new Promise<Blob | null>((resolve) => pen.canvas.toBlob(resolve));
  if (!blob) throw new Error('The browser could not make a picture of this size.');
  return blob;
}
