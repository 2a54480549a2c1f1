import { extent } from 'd3-array';
import type { Phase } from '../../sampler/run-types';
import { formatNumber, formatPercent } from '../../view/format';
import type { Run, Step } from '../../view/recording';
export interface Series {
  name: string;
  help: string;
  /** A colour token. */
  colour: string;
  /** Parallel to the run's frames. */
  values: (number | undefined)[];
  domain: [number, number];
  /** The exact value, drawn as a dashed line. */
  exact?: number;
  format(value: number): string;
}

/** One value for each frame of a phase, and a gap for each of the others. */
export const over = <Name extends Phase>(
  frames: readonly Step[],
  phase: Name,
  read: (frame: Extract<Step, { phase: Name }>) => number | undefined,
) => frames.map((at) => (at.phase === phase ? read(at as Parameters<typeof read>[0]) : undefined));

export function shareSeries(
  name: string,
  help: string,
  colour: string,
  values: Series['values'],
): Series {
  return { name, help, colour, values, domain: [0, 1], format: formatPercent };
}

export function logZSeries(help: string, values: Series['values'], exact?: number): Series {
  const format = (value: number) => formatNumber(Number(value.toFixed(2)), 5);
  return {
    name: 'log Z',
    help,
    colour: 'particles',
    values,
    domain: spanOf([...values, exact]),
    exact,
    format,
  };
}

export function modeSeries({ frames, modesFound, truth }: Run): Series[] {
  if (!truth) return [];
  const exact = truth.modes.length;
  const values = frames.map((_, index) => modesFound[index]);
  return [
    {
      name: 'Modes',
      help: 'that hold a point',
      colour: 'ink',
      values,
      domain: [0, exact],
      exact,
      format: String,
    },
  ];
}

function spanOf(values: (number | undefined)[]): [number, number] {
  const [low = 0, high = 0] = extent(
    values.filter((value): value is number => Number.isFinite(value)),
  );
  return [Math.floor(low + 0.05), Math.max(Math.floor(low + 0.05) + 1, Math.ceil(high - 0.05))];
}
