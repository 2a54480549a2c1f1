import { range } from 'd3-array';
import { memo, useEffect, useId, useRef, useState } from 'react';
import { describeLayer } from '../../view/dimensions/notes';
import type { Sample } from '../../view/dimensions/sample';
import type { Layer, Sight } from '../../view/dimensions/sight';
import {
  formatWithin,
  PROBABILITIES,
  summarise,
  widthOf,
  type Summary,
} from '../../view/dimensions/statistics';
import { formatPercent } from '../../view/format';
import { useRun } from '../state/run-store';

const BLOCK = 8;

export function CoordinateTable({ sight }: { sight: Sight }) {
  const { names, layers } = sight;
  const titleId = useId();
  const isRounded = layers[0]?.sample.positions instanceof Float32Array;
  return (
    <section className="coordinate-table">
      <h2 id={titleId}>Coordinates</h2>
      <p className="muted">
        {layers.map(describeLayer).join(', and below each row, ')}.
        {isRounded && ' Steps are recorded to 7 digits, and the final samples in full.'}
      </p>
      <div className="table-scroller" role="group" aria-labelledby={titleId} tabIndex={0}>
        <table className="data-table" aria-labelledby={titleId}>
          <thead>
            <tr>
              {['Name', 'Mean', 'sd', ...PROBABILITIES.map(formatPercent)].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          {range(0, names.length, BLOCK).map((first) => (
            <Block key={first} first={first} sight={sight} />
          ))}
        </table>
      </div>
    </section>
  );
}

interface BlockProps {
  first: number;
  sight: Sight;
}

/** While the run plays, rows that are out of sight wait, so the cost does not grow with d. */
function Block(props: BlockProps) {
  const body = useRef<HTMLTableSectionElement>(null);
  const [isInSight, setInSight] = useState(true);
  const playing = useRun((state) => state.playing);
  useEffect(() => {
    const observer = new IntersectionObserver((seen) => setInSight(seen.at(-1)!.isIntersecting));
    observer.observe(body.current!);
    return () => observer.disconnect();
  }, []);
  return (
    <tbody ref={body}>
      <Rows {...props} waits={playing && !isInSight} />
    </tbody>
  );
}

const wholes = new WeakMap<Sample, Summary[][]>();

/** Those of a whole sample are kept, so that a large file is sorted once. */
function summariesOf({ sample, chosen }: Layer, coordinates: number[]): Summary[] {
  if (chosen) return summarise(sample, chosen, coordinates);
  const blocks = wholes.get(sample) ?? wholes.set(sample, []).get(sample)!;
  return (blocks[coordinates[0]] ??= summarise(sample, null, coordinates));
}

function cellsOf(summary?: Summary): string[] {
  if (!summary) return new Array<string>(2 + PROBABILITIES.length).fill('–');
  const { mean, sd, quantiles } = summary;
  const precise = (value: number) => formatWithin(value, widthOf(summary));
  return [precise(mean), formatWithin(sd, sd), ...quantiles.map(precise)];
}

const Rows = memo(
  function Rows({ first, sight: { names, layers } }: BlockProps & { waits: boolean }) {
    const coordinates = range(first, Math.min(names.length, first + BLOCK));
    const summaries = layers.map((layer) => summariesOf(layer, coordinates));
    return coordinates.flatMap((k, at) =>
      summaries.map((own, layer) => (
        <tr key={`${k} ${layer}`} className={layer > 0 ? 'imported' : undefined}>
          <th scope="row">
            <span className={layer > 0 ? 'visually-hidden' : undefined}>{names[k]}</span>
            {layer > 0 && ' imported'}
          </th>
          {cellsOf(own[at]).map((text, cell) => (
            <td key={cell}>{text}</td>
          ))}
        </tr>
      )),
    );
  },
  (before, now) =>
    before.sight.names === now.sight.names &&
    (now.waits || (!before.waits && before.sight === now.sight)),
);
