import { clamp, mix, type Rect } from '../viewport';
import type { Range } from './axis';
import { describeDirection } from './directions';
import { DIRECTION_AXES, shownRange, type Axis, type Brush, type Sight } from './sight';

export interface Side {
  axis: Axis;
  range: Range;
  title: string;
}

export interface Panel {
  plot: Rect;
  across: Side;
  /** Null for a histogram. */
  up: Side | null;
  /** Whether it is at the figure's left or bottom edge, where the labels go. */
  isLeft: boolean;
  isBottom: boolean;
}

export interface Size {
  width: number;
  height: number;
  unit: number;
}

const MARGINS = { left: 56, bottom: 50, top: 4, right: 8 };
const GAP = 6;
/** A panel's side: smaller will do if every coordinate then has one. */
const PANEL = { usual: 80, smallest: 56 };
const MOST_UNASKED = 6;

function inner({ width, height, unit }: Size): Rect {
  const [x, y] = [MARGINS.left * unit, MARGINS.top * unit];
  return {
    x,
    y,
    width: width - x - MARGINS.right * unit,
    height: height - y - MARGINS.bottom * unit,
  };
}

/** As many of the best coordinates as have room, in their own order. */
export function coordinatesThatFit({ guide, names }: Pick<Sight, 'guide' | 'names'>, size: Size) {
  const fit = (side: number) =>
    clamp(Math.floor(inner(size).width / (side * size.unit)), 3, MOST_UNASKED);
  const count = names.length <= fit(PANEL.smallest) ? names.length : fit(PANEL.usual);
  const ranked = guide?.ranked ?? [...names.keys()];
  return ranked.slice(0, count).sort((a, b) => a - b);
}

/** A histogram of each coordinate on the diagonal, and each pair below it. */
export function cornerPanels(sight: Sight, coordinates: number[], size: Size): Panel[] {
  const sides = coordinates.map((axis) => ({
    axis,
    range: shownRange(sight, axis),
    title: sight.names[axis],
  }));
  const [whole, gap] = [inner(size), GAP * size.unit];
  const [stepX, stepY] = [whole.width, whole.height].map((side) => (side + gap) / sides.length);
  return sides.flatMap((up, row) =>
    sides.slice(0, row + 1).map((across, column) => ({
      plot: {
        x: whole.x + column * stepX,
        y: whole.y + row * stepY,
        width: stepX - gap,
        height: stepY - gap,
      },
      across,
      up: row === column ? null : up,
      isLeft: column === 0,
      isBottom: row === sides.length - 1,
    })),
  );
}

/** One panel, or none until there is a guide. */
export function separationPanels(sight: Sight, size: Size): Panel[] {
  if (!sight.guide) return [];
  const [across, up] = sight.guide.directions.map((direction, at): Side => {
    const axis = DIRECTION_AXES[at];
    const title = `${'AB'[at]}: ${describeDirection(direction, sight.names)}`;
    return { axis, range: shownRange(sight, axis), title };
  });
  return [{ plot: inner(size), across, up, isLeft: true, isBottom: true }];
}

/** A value beyond the axis is held at its end. */
const shareOf = ([low, high]: Range, value: number) => clamp((value - low) / (high - low), 0, 1);

export const pixelX = ({ plot, across }: Panel, value: number) =>
  plot.x + plot.width * shareOf(across.range, value);
export const pixelY = ({ plot, up }: Panel, value: number) =>
  plot.y + plot.height * (1 - shareOf(up!.range, value));

/** What a drag covers. Past a panel's edge it has no limit, so it takes the points held there. */
export function brushOf({ plot, across, up }: Panel, from: number[], to: number[]): Brush {
  function limit({ axis, range }: Side, shares: number[]): Brush[number] {
    const [low, high] = [Math.min(...shares), Math.max(...shares)];
    return {
      axis,
      range: [
        low <= 0 ? -Infinity : mix(...range, low),
        high >= 1 ? Infinity : mix(...range, high),
      ],
    };
  }
  const brush = [
    limit(
      across,
      [from, to].map(([x]) => (x - plot.x) / plot.width),
    ),
  ];
  if (up)
    brush.push(
      limit(
        up,
        [from, to].map(([, y]) => 1 - (y - plot.y) / plot.height),
      ),
    );
  return brush;
}
