import { circle, cross, polyline, type Pen, type Point } from '../draw/pen';
import { css, type Colour, type Palette } from '../palette';
import type { Sight } from './sight';

/** Okabe and Ito's colours for colour-blind readers, less yellow and black. */
const MODE_COLOURS: Colour[] = [
  [0, 114, 178],
  [230, 159, 0],
  [0, 158, 115],
  [204, 121, 167],
  [86, 180, 233],
  [213, 94, 0],
];

/** The deep blue is dim on a dark page, so it comes last. */
const ON_DARK = [4, 1, 2, 3, 5, 0].map((index) => MODE_COLOURS[index]);

/** The corners of each shape, for a mark of radius 1. A dot has none. */
const CORNERS = {
  triangle: [
    [0, -1.5],
    [1.35, 0.9],
    [-1.35, 0.9],
  ],
  square: [
    [-0.9, -0.9],
    [0.9, -0.9],
    [0.9, 0.9],
    [-0.9, 0.9],
  ],
  diamond: [
    [0, -1.4],
    [1.15, 0],
    [0, 1.4],
    [-1.15, 0],
  ],
  wedge: [
    [0, 1.5],
    [1.35, -0.9],
    [-1.35, -0.9],
  ],
  bar: [
    [-1.5, -0.5],
    [1.5, -0.5],
    [1.5, 0.5],
    [-1.5, 0.5],
  ],
  post: [
    [-0.5, -1.5],
    [0.5, -1.5],
    [0.5, 1.5],
    [-0.5, 1.5],
  ],
  hourglass: [
    [-1.2, -1.2],
    [1.2, -1.2],
    [-1.2, 1.2],
    [1.2, 1.2],
  ],
} as const;

const MODE_SHAPES = [
  'dot',
  'triangle',
  'square',
  'diamond',
  'wedge',
  'bar',
  'post',
  'hourglass',
] as const;

/** So many modes each have a mark of their own. */
export const DISTINCT_MARKS = MODE_COLOURS.length * MODE_SHAPES.length;

export interface Mark {
  colour: Colour;
  shape: (typeof MODE_SHAPES)[number] | 'cross' | 'ring';
}

/** When the colours run out, they come round again with another shape. */
export function modeMark(
  { isField }: Pick<Sight, 'isField'>,
  palette: Palette,
  mode: number,
): Mark {
  if (mode < 0) return { colour: palette.muted, shape: 'cross' };
  if (isField) return { colour: palette[mode ? 'phase-positive' : 'phase-negative'], shape: 'dot' };
  const round = Math.floor(mode / MODE_COLOURS.length);
  const colours = palette.surface[0] < 128 ? ON_DARK : MODE_COLOURS;
  return { colour: colours[mode % colours.length], shape: MODE_SHAPES[round % MODE_SHAPES.length] };
}

/** The mark of a layer's points that have this label, or that have none. */
export function markOf(sight: Sight, palette: Palette, layer: number, label?: number): Mark {
  const { role } = sight.layers[layer];
  if (layer > 0) return { colour: palette[role], shape: 'ring' };
  if (label !== undefined && (sight.modes.length > 1 || label < 0))
    return modeMark(sight, palette, label);
  return { colour: palette[role], shape: 'dot' };
}

export function drawMark(pen: Pen, shape: Mark['shape'], at: Point, radius: number): void {
  pen.beginPath();
  if (shape === 'cross') cross(pen, at, 0.9 * radius);
  else if (shape === 'dot' || shape === 'ring') circle(pen, at, radius);
  else
    polyline(
      pen,
      CORNERS[shape].map(([x, y]) => [at[0] + x * radius, at[1] + y * radius]),
    );
  if (shape === 'cross' || shape === 'ring') pen.stroke();
  else pen.fill();
}

export function setInk(pen: Pen, colour: Colour, opacity: number, lineWidth: number): void {
  pen.fillStyle = pen.strokeStyle = css(colour, opacity);
  pen.lineWidth = lineWidth;
}
