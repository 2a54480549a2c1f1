import { sum } from '../../numerics/sums';
import type { Climbed, Surface } from '../../targets/peaks/climb';
import { seenFrom } from '../../targets/peaks/shape';
import { bestSorter, type Sorter } from './sorters';
import { capped, Summits } from './summits';
import { meanOf, minus, whiteningOf } from './whitening';

/** The modes of a density, as draws from it show them. All is in the sampler's coordinates. */
export interface Chart {
  /** Each mode's highest summit, or null where it rises beyond the draws, as a funnel does. */
  peaks: (Float64Array | null)[];
  sort: Sorter;
  /** The mode that a climb from `x` ends in, or −1 with where it ended if that is none of them. */
  follow(x: Float64Array): { mode: number; top: Climbed };
}

const MOST_GROUPS = 100;
/** A group of fewer draws is too light to list. */
const FEWEST_DRAWS = 5;
const MOST_UNLISTED = 0.1;
/** Two equal Gaussians with the least prominence between them overlap a little less than this. */
const MOST_OVERLAP = 0.25;

interface Group {
  points: Float64Array[];
  /** The groups of summits that it was made from. */
  roots: number[];
}

/** Joins groups whose draws run into one another: the mass has no gap there, whatever the summits do. */
function merged(groups: Group[]): { groups: Group[]; sort: Sorter } {
  const { sort, confusion } = bestSorter(groups.map(({ points }) => points));
  const overlaps = groups.flatMap((first, a) =>
    groups.slice(0, a).map((second, b) => ({
      first,
      second,
      overlap:
        (confusion[a][b] + confusion[b][a]) / Math.min(first.points.length, second.points.length),
    })),
  );
  const [worst] = overlaps.sort((p, q) => q.overlap - p.overlap);
  if (!(worst?.overlap > MOST_OVERLAP)) return { groups, sort };
  const { first, second } = worst;
  const both = {
    points: [...first.points, ...second.points],
    roots: [...first.roots, ...second.roots],
  };
  return merged([both, ...groups.filter((group) => group !== first && group !== second)]);
}

/** Climbs from each draw, and groups those that end with no valley between them. Null if too many. */
export async function chartModes(
  surface: Surface,
  draws: Float64Array[],
  breathe: () => unknown,
): Promise<Chart | null> {
  const centre = meanOf(draws);
  const { scale, whiten } = whiteningOf(draws.map((x) => minus(x, centre)));
  const local = seenFrom(surface, centre, scale);
  // A Gaussian's peak is d / 2 above its typical draw, and so under this.
  const ceiling = Math.max(...draws.map((x) => surface.logDensity(x))) + centre.length / 2 + 1;
  const summits = new Summits(capped(local, ceiling));
  const reached: number[] = [];
  for (const x of draws) {
    reached.push(summits.add(whiten(minus(x, centre))));
    if (summits.groupCount > MOST_GROUPS) return null;
    await breathe();
  }

  const roots = reached.map((summit) => summits.groupOf(summit));
  const listed = [...new Set(roots)]
    .map((root) => ({ roots: [root], points: draws.filter((_, i) => roots[i] === root) }))
    .filter(({ points }) => points.length >= FEWEST_DRAWS);
  if (sum(listed.map(({ points }) => points.length)) < (1 - MOST_UNLISTED) * draws.length)
    return null;

  const { groups, sort } = merged(listed);
  const modeOfSummit = (summit: number) =>
    groups.findIndex((group) => group.roots.includes(summits.groupOf(summit)));
  return {
    sort,
    peaks: groups.map((_, mode) => {
      const own = summits.all.filter((_, summit) => modeOfSummit(summit) === mode);
      const highest = own.reduce((a, b) => (b.height > a.height ? b : a));
      return highest.height < ceiling - 1e-3 ? local.position(highest.x) : null;
    }),
    follow(x) {
      const top = summits.climbFrom(whiten(minus(x, centre)));
      const [first] = summits.neighboursOf(top);
      return {
        mode: first ? modeOfSummit(first.summit) : -1,
        top: { ...top, x: local.position(top.x) },
      };
    },
  };
}
