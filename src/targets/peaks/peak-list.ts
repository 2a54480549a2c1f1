import { squaredDistance, type Axes } from '../../numerics/blob';
import { logSumExp } from '../../numerics/sums';
import { diagonalTriangle, inverse } from '../../numerics/triangular';
import { FARTHEST, type Climbed, type Surface } from './climb';
import { shape, type Shaped } from './shape';

export interface Peak extends Shaped {
  /** How many climbs ended here. */
  climbs: number;
  /** True for the one entry that stands for climbs with no top, as up a funnel's neck. It has no mass. */
  isTopless?: boolean;
}

/** A peak with less than e^−this of the mass is too light to matter. */
const LIGHT = 7;
/** Where a line between two points is tested for a valley. */
const STOPS = [0.5, 0.03, 0.23, 0.71, 0.11, 0.37, 0.89];

const NO_MASS = -1e6;
/** A peak narrower than this share of its place, or than this itself, is made of rounding. */
const [FINEST_SHARE, FINEST] = [1e-12, 1e-28];

/** The distinct peaks that climbs have ended on. */
export class PeakList {
  private readonly peaks: Peak[] = [];
  private topless?: Peak;
  /** True once a peak has turned out to be endlessly far off, or endlessly wide. */
  hasRunaway = false;
  private readonly bells: Axes[] = [];

  constructor(private readonly surface: Surface) {}

  all(): Peak[] {
    return this.topless ? [...this.peaks, this.topless] : this.peaks;
  }

  heavy(): Peak[] {
    const logTotal = logSumExp(this.all().map(({ logMass }) => logMass));
    return this.all().filter(({ logMass }) => logMass > logTotal - LIGHT);
  }

  /** Lower ends are stalled climbs, or peaks that no width could make heavy. */
  isTooLow({ x, height }: Climbed): boolean {
    return this.peaks.some((peak) => height < peak.height - 25 - 4 * x.length);
  }

  /** Whether a point is no higher than the known peaks, taken as Gaussians, would make it. */
  explains(x: Float64Array, height: number): boolean {
    return this.peaks.some((peak, p) => {
      const most = (peak.height + 3 - height) / 0.49;
      return squaredDistance(this.bells[p], x, most) < most;
    });
  }

  /** Counts a climb towards a known peak, if it ended on one or on its flank. */
  credit(end: Climbed): boolean {
    let [nearest, least] = [-1, Infinity];
    this.bells.forEach((bell, p) => {
      const squares = squaredDistance(bell, end.x, least);
      if (squares < least) [nearest, least] = [p, squares];
    });
    const peak = this.peaks[nearest];
    if (!peak || end.height > peak.height + 0.5) return false;
    // A ridge is marked off in lengths of two sds.
    const isSame =
      least < 0.01 || (least < 4 && end.height > peak.height - 0.01) || !this.hasValley(end, peak);
    if (isSame) peak.climbs++;
    return isSame;
  }

  /** Follows a climb to its true end, and lists the peak there if it is new. */
  add(end: Climbed): void {
    const peak = this.isRounding(end) ? null : shape(this.surface, end);
    if (!peak || !Number.isFinite(peak.logMass) || this.isRounding(peak)) {
      const scale = diagonalTriangle(end.x.map(() => 1));
      this.topless ??= { ...end, mean: end.x, scale, logMass: NO_MASS, climbs: 0, isTopless: true };
      this.topless.climbs++;
      return;
    }
    this.hasRunaway ||= [peak.x, peak.scale.entries].some((part) =>
      part.some((value) => Math.abs(value) >= FARTHEST),
    );
    if (peak.height > end.height && this.credit(peak)) return;
    this.peaks.push({ ...peak, climbs: 1 });
    this.bells.push({ mean: peak.x, whitening: inverse(peak.scale) });
  }

  private isRounding({ x, height }: Climbed): boolean {
    return x.some((value, k) =>
      [1, -1].every((sign) => {
        const nudged = value + sign * (FINEST_SHARE * Math.abs(value) + FINEST);
        return this.surface.logDensity(x.with(k, nudged)) < height - 1;
      }),
    );
  }

  private hasValley(from: Climbed, to: Climbed): boolean {
    const floor = Math.min(from.height, to.height) - 0.02;
    const at = (share: number) => from.x.map((value, k) => value + share * (to.x[k] - value));
    return STOPS.some((share) => this.surface.logDensity(at(share)) < floor);
  }
}
