import { squaredDistance, type Axes } from '../../numerics/blob';
import { logSumExp } from '../../numerics/sums';
import { inverse } from '../../numerics/triangular';
import type { Climbed, Surface } from './climb';
import { shape, type Shaped } from './shape';

export interface Peak extends Shaped {
  /** How many climbs ended here. */
  climbs: number;
}

/** A peak with less than e^−this of the mass is too light to matter. */
const LIGHT = 7;
/** Where a line between two points is tested for a valley. */
const STOPS = [0.5, 0.03, 0.23, 0.71, 0.11, 0.37, 0.89];

/** The distinct peaks that climbs have ended on. */
export class PeakList {
  readonly peaks: Peak[] = [];
  private readonly bells: Axes[] = [];

  constructor(private readonly surface: Surface) {}

  heavy(): Peak[] {
    const logTotal = logSumExp(this.peaks.map(({ logMass }) => logMass));
    return this.peaks.filter(({ logMass }) => logMass > logTotal - LIGHT);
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
    const peak = shape(this.surface, end);
    if (!Number.isFinite(peak.logMass) || (peak.height > end.height && this.credit(peak))) return;
    this.peaks.push({ ...peak, climbs: 1 });
    this.bells.push({ mean: peak.x, whitening: inverse(peak.scale) });
  }

  private hasValley(from: Climbed, to: Climbed): boolean {
    const floor = Math.min(from.height, to.height) - 0.02;
    const at = (share: number) => from.x.map((value, k) => value + share * (to.x[k] - value));
    return STOPS.some((share) => this.surface.logDensity(at(share)) < floor);
  }
}
