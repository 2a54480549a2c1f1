import type { Colour } from '../palette';
import type { Rect } from '../viewport';

export const SHADING_SIZE = 224;

export const SHADING_BANDS = 7;
/** The opacity of the density's colour at its peak. */
export const SHADING_STRENGTH = 0.42;

/** Values up to 1 on a square grid over `plot`, from the top row down. Below 0 is blank. */
export interface Shading {
  plot: Rect;

  values: Float32Array;
  colour: Colour;
}

/** A mesh of four-sided cells. */
export interface Surface {
  /** x, y and depth, and red, green and blue, for each vertex. */
  places: number[];
  colours: number[];
  /** Four vertices for each cell, from the farthest cell to the nearest. */
  corners: number[];
}

/** Points of one colour: x, y, depth and radius for each. */
export interface Dots {
  colour: Colour;
  opacity: number;
  values: number[];
}

/** The layers with too many pixels or parts for line drawing. Lengths are CSS pixels. */
export interface Picture {
  width: number;
  height: number;
  background: Colour;
  shading: Shading | null;
  surface: Surface | null;
  dots: Dots[];
}
