import { greatest, median, min, range, sum } from 'd3-array';
import type { SpecOf } from '../../scene/schema';
import { clamp, mix, type Box } from '../../view/viewport';

export type Mode = SpecOf<'mixture'>['modes'][number];

export const centreOf = ({ mean: [x = 0, y = 0] }: Mode) => [x, y] as const;

export const shareOf = (modes: Mode[], index: number) =>
  modes[index].weight / sum(modes, ({ weight }) => weight);

/** Rounds to the power of ten just under `grain`, so that dragged numbers stay short in a link. */
export function roundedTo(grain: number, value: number): number {
  return Number(value.toFixed(clamp(Math.ceil(-Math.log10(grain)), 0, 12))) + 0;
}

/** A width or weight from a drag or a key: three digits, and well inside the scene's limits. */
export const tidySize = (value: number) => Number(clamp(value, 1e-3, 1e4).toPrecision(3));

/** A mode of the usual width and weight. */
export function newMode(modes: Mode[], mean: number[]): Mode {
  const typical = (key: 'sd' | 'weight') => tidySize(median(modes, (mode) => mode[key])!);
  return { mean, sd: typical('sd'), weight: typical('weight') };
}

/** The place in the middle of `box` that is farthest from every mode. */
export function emptiestPlace(modes: Mode[], box: Box): number[] {
  const shares = range(0.15, 0.86, 0.07);
  const places = shares.flatMap((across) =>
    shares.map((up) => [mix(box.left, box.right, across), mix(box.bottom, box.top, up)]),
  );
  const room = ([x, y]: number[]) =>
    min(modes.map(centreOf), (centre) => Math.hypot(centre[0] - x, centre[1] - y));
  return greatest(places, room)!.map((value) => roundedTo((box.right - box.left) / 50, value));
}
