import { memo, useId } from 'react';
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

/** An sd below this share of the mean is only a few steps of single precision. */
const SINGLE_PRECISION = 5e-7;

const wholes = new WeakMap<Sample, Summary[]>();

function summariesOf({ sample, chosen }: Layer): Summary[] {
  if (chosen) return summarise(sample, chosen);
  return wholes.get(sample) ?? wholes.set(sample, summarise(sample)).get(sample)!;
}

export function CoordinateTable({ sight: { names, layers } }: { sight: Sight }) {
  const titleId = useId();
  const summaries = layers.map(summariesOf);
  const isRounded =
    layers[0]?.sample.positions instanceof Float32Array &&
    summaries[0].some(({ mean, sd }) => sd < SINGLE_PRECISION * Math.abs(mean));
  return (
    <section className="coordinate-table">
      <h2 id={titleId}>Coordinates</h2>
      <p className="muted">
        {layers.map(describeLayer).join(', and below each row, ')}.
        {isRounded &&
          ' Steps are recorded to 7 digits, too few for some of these. The end of the run has all 16.'}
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
          <tbody>
            {names.flatMap((name, k) =>
              summaries.map((own, layer) => (
                <Row key={`${k} ${layer}`} name={name} summary={own[k]} isSecond={layer > 0} />
              )),
            )}
          </tbody>
        </table>
      </div>
    </section>
  );
}

function cellsOf(summary?: Summary): string[] {
  if (!summary) return new Array<string>(2 + PROBABILITIES.length).fill('–');
  const precise = (value: number) => formatWithin(value, widthOf(summary));
  return [
    precise(summary.mean),
    formatWithin(summary.sd, summary.sd),
    ...summary.quantiles.map(precise),
  ];
}

const Row = memo(function Row(props: { name: string; summary?: Summary; isSecond: boolean }) {
  const { name, summary, isSecond } = props;
  return (
    <tr className={isSecond ? 'imported' : undefined}>
      <th scope="row">
        <span className={isSecond ? 'visually-hidden' : undefined}>{name}</span>
        {isSecond && ' imported'}
      </th>
      {cellsOf(summary).map((text, at) => (
        <td key={at}>{text}</td>
      ))}
    </tr>
  );
});
