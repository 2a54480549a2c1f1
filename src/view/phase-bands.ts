import { quantileSorted } from 'd3-array';
import { pointAt, type Points } from '../numerics/points';
import { sum } from '../numerics/sums';

/** Each site's 5% and 95% quantiles among the fields of one phase. */
export interface PhaseBand {
  isPositive: boolean;
  low: Float64Array;
  high: Float64Array;
}

export const DRAWS_FOR_BANDS = 6000;
const FEWEST_DRAWS = 60;

/** One band over both phases would shade the empty gap between them. A very rare phase gets none. */
export function phaseBands(draws: Points): PhaseBand[] {
  const all = Array.from({ length: draws.count }, (_, i) => pointAt(draws, i));
  return [false, true].flatMap((isPositive) => {
    const fields = all.filter((field) => sum(field) > 0 === isPositive);
    if (fields.length < FEWEST_DRAWS) return [];
    const sites = Array.from(fields[0], (_, site) =>
      fields.map((field) => field[site]).sort((a, b) => a - b),
    );
    const at = (level: number) => Float64Array.from(sites, (site) => quantileSorted(site, level)!);
    return [{ isPositive, low: at(0.05), high: at(0.95) }];
  });
}
