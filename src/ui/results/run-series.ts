import { extent } from 'd3-array';
import type { Frame } from '../../sampler/run-types';
import { formatNumber, formatPercent } from '../../view/format';
import type { Run } from '../../view/recording';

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

/** What can be followed step by step in this run. */
export function seriesOf({ scene, frames, modesFound, truth }: Run): Series[] {
  const over = <Phase extends Frame['phase']>(
    phase: Phase,
    read: (frame: Extract<Frame, { phase: Phase }>) => number,
  ) =>
    frames.map((at) => (at.phase === phase ? read(at as Parameters<typeof read>[0]) : undefined));
  const share = { domain: [0, 1] as [number, number], format: formatPercent };
  const series: Series[] = [];
  if (scene.method === 'hmc') {
    const values = over('chain', ({ acceptance }) => acceptance);
    series.push({ name: 'Acceptance', help: 'moves taken', colour: 'samples', values, ...share });
  }
  if (scene.method === 'almc-ode' && frames[0]?.phase !== 'flow') {
    const ess = over('anneal', (frame) => frame.ess / scene.particles);
    const logZ = over('anneal', (frame) => frame.logZ);
    series.push(
      { name: 'ESS', help: 'particles that count', colour: 'particles', values: ess, ...share },
      {
        name: 'log Z',
        help: 'total mass at this λ',
        colour: 'particles',
        values: logZ,
        domain: spanOf([...logZ, truth?.logZ]),
        exact: truth?.logZ,
        format: (value) => formatNumber(Number(value.toFixed(2)), 5),
      },
    );
  }
  if (truth) {
    series.push({
      name: 'Modes',
      help: 'with a drawn point',
      colour: 'ink',
      values: frames.map((_, index) => modesFound[index]),
      domain: [0, truth.modes.length],
      exact: truth.modes.length,
      format: String,
    });
  }
  return series;
}

function spanOf(values: (number | undefined)[]): [number, number] {
  const [low = 0, high = 0] = extent(
    values.filter((value): value is number => Number.isFinite(value)),
  );
  return [Math.floor(low + 0.05), Math.max(Math.floor(low + 0.05) + 1, Math.ceil(high - 0.05))];
}
