import { rankCoordinates } from './choose-coordinates';
import { separatingDirections, type Direction } from './directions';
import { groupsOf } from './groups';
import type { Labels, Sample } from './sample';

export const MOST_COORDINATES = 8;

/** What holds the figures still while the run plays. */
export interface Guide {
  /** Draws of the truth where there is one, so that a missed mode has its place too. */
  sample: Sample;
  labels: Labels | null;
  directions: Direction[];
  /** The coordinates most worth a panel, best first. */
  ranked: number[];
}

export function guideOf(sample: Sample, labels: Labels | null): Guide {
  const groups = groupsOf(sample, labels);
  const ranked = rankCoordinates(groups, MOST_COORDINATES);
  return { sample, labels, ranked, directions: separatingDirections(groups) };
}
