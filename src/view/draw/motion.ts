import type { Snapshot } from '../../sampler/run-types';
import type { Figure } from '../figure';
import type { Moment } from '../moment';
import { css } from '../palette';
import type { Run } from '../recording';
import { cross, polyline, stroke, type Pen } from './pen';

const MOST_TRAILS = 220;
const MOST_CROSSES = 1200;
/** A trail's length, as a share of the flow. */
const TRAIL_SHARE = 0.2;
const MOST_PATH_POINTS = 40;

/** The flow's recorded frames from `first` up to the moment, evenly thinned, then the moment itself. */
export function flowSoFar({ frames }: Run, moment: Moment, first = 0): Snapshot[] {
  const passed = frames
    .slice(Math.max(0, first), moment.from + 1)
    .flatMap(({ phase, points }) => (phase === 'flow' && points ? [points] : []));
  const stride = Math.ceil(passed.length / MOST_PATH_POINTS);
  return [...passed.filter((_, i) => i % stride === 0), moment.cloud];
}

export function drawTrails(pen: Pen, figure: Figure): void {
  const { run, moment, palette, locate, unit } = figure;
  if (!run || moment?.frame.phase !== 'flow' || moment.frame.step === 0) return;
  const { step, progress } = moment.frame;
  if (progress === 1) return;
  const path = flowSoFar(run, moment, moment.from - Math.ceil((TRAIL_SHARE * step) / progress));
  for (let leg = 1; leg < path.length; leg++) {
    stroke(pen, css(palette.samples, (0.4 * leg) / path.length), unit, () => {
      for (let i = 0; i < Math.min(MOST_TRAILS, moment.cloud.count); i++)
        polyline(pen, [locate(path[leg - 1], i), locate(path[leg], i)]);
    });
  }
}

/** Crosses where resampling has dropped a particle. */
export function drawDropped(pen: Pen, { moment, palette, locate, unit }: Figure): void {
  const before = moment?.frame.points;
  if (!moment?.resampling || !before) return;
  const { dropped, strength } = moment.resampling;
  stroke(pen, css(palette.bad, 0.7 * strength), unit, () => {
    for (const index of dropped.slice(0, MOST_CROSSES))
      cross(pen, locate(before, index), (1 + 1.2 * strength) * unit);
  });
}
