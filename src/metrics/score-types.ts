import type { Mixing } from '../numerics/mixing';
import type { Estimate } from '../targets/exact/exact';

export interface Verdict {
  /** `unknown`: too few points to judge, or no exact answers to judge by. */
  level: 'good' | 'warning' | 'bad' | 'unknown';
  /** One line, for people. */
  text: string;
}

export interface ModeCoverage {
  label: string;
  centre: number[];
  /** A radius in the target's units, for ringing the mode. */
  width: number;
  /** How many points with any weight lie in the mode. */
  count: number;
  share: number;
  trueShare: number;
  /** Where the truth is estimated: as in `Mode`, whose `shareError` is `trueShareError` here. */
  widths?: number[];
  trueShareError?: number;
  climbs?: number;
  /** The shares that exact draws of this size give by chance. */
  band: [low: number, high: number];
  /** `missed`: empty, beyond chance. `unseen`: empty, but too light to expect at this size. */
  status: 'ok' | 'missed' | 'unseen' | 'underweight' | 'overweight';
}

export interface Coverage {
  /** In the order of `ExactAnswers.modes`. */
  modes: ModeCoverage[];
  modesFound: number;
  modeCount: number;
  /** The share of the weight that is far from every mode. */
  strayShare: number;
  /** Half the summed absolute error of the shares, with strays as a class of their own. */
  shareError: number;
  verdict: Verdict;
}

/** In the order they are shown. */
export const METRICS = {
  shareError: { label: 'Share error', meaning: 'The share of the points in the wrong mode.' },
  meanError: { label: 'Mean error', meaning: 'The distance from the exact mean.' },
  secondMomentError: {
    label: 'Second-moment error',
    meaning: 'The distance from the exact mean squares of the coordinates.',
  },
  energyDistance: {
    label: 'Energy distance',
    meaning: 'How much farther the points are from exact draws than from one another.',
  },
  mmd: {
    label: 'MMD²',
    meaning: 'The squared gap to exact draws, seen through a wide Gaussian kernel.',
  },
  slicedWasserstein1: {
    label: 'Sliced Wasserstein 1',
    meaning: 'The mean distance the points must move to match exact draws, along random lines.',
  },
  slicedWasserstein2: {
    label: 'Sliced Wasserstein 2',
    meaning: 'The same, as a root mean square, which stresses long moves.',
  },
  ksdU: {
    label: 'KSD (U)',
    meaning: 'The mismatch with the density’s gradient: zero on average. Blind to missing modes.',
  },
  ksdV: {
    label: 'KSD (V)',
    meaning: 'The same, with each point also paired with itself, so never negative.',
  },
  modeWidth: { label: 'Mode width', meaning: 'The width of the modes over their true width.' },
} as const;

export type MetricName = keyof typeof METRICS;

export interface Metric {
  value: number;
  /** What exact draws of the same size score; null where there are none. */
  floor: number | null;
  /** How many of the points went into the value. */
  pointsUsed: number;
}

/** The worst figures over the coordinates, and what follows from them. */
export interface ChainReport extends Mixing {
  count: number;
  mixed: boolean;
  /** How many independent draws the rows are worth, leaving their weights aside. */
  effectiveDraws: number;
  /** Null for a coordinate that never changes. */
  coordinates: (Mixing | null)[];
}

export interface Score {
  rows: number;
  /**
   * How many independent draws the points are worth: (Σw)² / Σw², which is `rows` for unweighted
   * points, and less for a correlated chain. Bands and floors are for this size.
   */
  effectiveSize: number;
  /** Where the modes, shares and draws to compare with came from. Null if there were none. */
  truth: 'exact' | 'estimated' | null;
  /** Null unless the truth is estimated. */
  estimate: Estimate | null;
  /** Null for under 100 rows, and for rows that are not known or seen to be a chain. */
  chains: ChainReport | null;
  /** Null when there is no truth, or the modes are too many to list. */
  coverage: Coverage | null;
  /** A metric that does not apply is absent. Without exact answers only KSD does. */
  metrics: Partial<Record<MetricName, Metric>>;
  /** The coverage verdict, or a line saying that there is no truth to judge by. */
  verdict: Verdict;
}

export interface ScoreOptions {
  /** The most points for the metrics that compare pairs or sort. The default suits a live page. */
  maxPoints?: number;
  /** Computes only these. An empty list gives the coverage alone, which is quick. */
  metrics?: readonly MetricName[];
  /** The run's final ESS over its particle count, so the verdict can say when that misleads. */
  essShare?: number;
  /** The ESS of the particles that the points were made from. Its chance error widens the bands. */
  particleEss?: number;
  /** Which chain each row is from. Without it, the rows are one chain if they are correlated. */
  chains?: ArrayLike<number> | null;
  /** The order of the rows means nothing, so they are never taken for a chain. */
  independent?: boolean;
  /** Picks the subsets and the exact draws. */
  seed?: number;
}

/** How closely two runs of one scene agree. */
export interface Agreement {
  energyDistance: number;
  /** The energy distance that chance rarely exceeds when both come from one distribution. */
  chanceLimit: number;
  /** The largest gap between the runs' means of a coordinate, in pooled sds. */
  meanGap: number;
  pointsUsed: number;
  verdict: Verdict;
}
