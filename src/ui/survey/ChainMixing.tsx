import { minIndex } from 'd3-array';
import { useState } from 'react';
import type { ChainReport } from '../../metrics/score-types';
import type { Points } from '../../numerics/points';
import { formatCount } from '../../view/format';
import { FactTable } from '../results/FactTable';
import './survey.css';
import { TracePlot } from './TracePlot';

interface ChainMixingProps {
  report: ChainReport;
  points: Points;
  chains?: ArrayLike<number> | null;
  names: string[];
}

/** R-hat, ESS and the trace of one coordinate: at first, the one that mixes worst. */
export function ChainMixing({ report, points, chains, names }: ChainMixingProps) {
  const [chosen, choose] = useState(Infinity);
  const { coordinates } = report;
  const coordinate =
    chosen < coordinates.length
      ? chosen
      : Math.max(
          0,
          minIndex(coordinates, (each) => each?.bulkEss),
        );
  const own = coordinates[coordinate];
  const facts = [
    {
      label: 'R-hat',
      meaning:
        'How much wider the chains are together than apart. Under 1.01 is ideal. It cannot see a mode that every chain misses.',
      value: own ? own.rhat.toFixed(3) : '–',
      beside: report.rhat.toFixed(3),
    },
    {
      label: 'Bulk ESS',
      meaning: 'How many independent draws the chains are worth for a mean or a median.',
      value: own ? formatCount(own.bulkEss) : '–',
      beside: formatCount(report.bulkEss),
    },
    {
      label: 'Tail ESS',
      meaning: 'The same, for the 5% and 95% quantiles.',
      value: own ? formatCount(own.tailEss) : '–',
      beside: formatCount(report.tailEss),
    },
  ];
  return (
    <div className="chain-mixing">
      <FactTable
        title={report.count > 1 ? `Mixing of ${report.count} chains` : 'Mixing of the chain'}
        facts={facts}
        columns={[names[coordinate], 'worst']}
      />
      <label className="result-row">
        Coordinate
        <select value={coordinate} onChange={({ target }) => choose(target.selectedIndex)}>
          {names.map((name, k) => (
            <option key={k} value={k}>
              {name}
            </option>
          ))}
        </select>
      </label>
      <TracePlot {...{ points, chains, coordinate }} name={names[coordinate]} />
    </div>
  );
}
