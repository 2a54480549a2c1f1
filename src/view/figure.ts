import type { Coverage } from '../metrics/score-types';
import type { AnnealSnapshot, Snapshot } from '../sampler/run-types';
import { annealedDensity, type Backdrop, type Density } from './backdrop';
import { cloudBox, followedBox } from './camera';
import { landscapeProjection } from './landscape';
import { momentAt, type Cloud, type Moment } from './moment';
import type { Palette } from './palette';
import type { Run } from './recording';
import type { StageOptions } from './stage-options';
import {
  fitted,
  STRIP,
  union,
  viewportOf,
  type Box,
  type Projected,
  type Projection,
  type Rect,
  type Viewport,
} from './viewport';

/** Everything that one picture of the stage depends on. */
export interface StageInput {
  run: Run | null;
  cursor: number;
  backdrop: Backdrop | null;
  imported: { points: AnnealSnapshot; total: number; coverage: Coverage | null } | null;
  options: StageOptions;
  palette: Palette;
  font: string;
  /** In CSS pixels. `unit` is the type size relative to the usual. */
  width: number;
  height: number;
  unit: number;
}

/** The input, with what every layer needs worked out once. */
export interface Figure extends StageInput {
  kind: 'plane' | 'landscape' | 'field';
  dimension: number;
  axes: readonly [number, number];
  moment: Moment | null;
  /** From back to front. */
  clouds: Cloud[];
  /** log π_λ less its peak. */
  density: Density | null;
  viewport: Viewport;
  /** The depth of the histograms above and to the right of the plot. */
  margins: { top: number; right: number };
  project: Projection;
  locate(points: Snapshot, index: number): Projected;
}

const FIRST_TWO = [0, 1] as const;
const GOLDEN = 0.6180339887;

/** The chosen coordinates, unless this target does not have them. */
export const axesFor = (dimension: number, chosen: StageOptions['axes']) =>
  Math.max(...chosen) < dimension ? chosen : FIRST_TWO;

/** `steer` may hold the camera back from where it wants to be, to move it smoothly. */
export function figureOf(input: StageInput, steer = (wanted: Box) => wanted): Figure {
  const { run, cursor, options } = input;
  const dimension = run?.scene.target.dimension ?? input.backdrop?.dimension ?? 2;
  const axes = axesFor(dimension, options.axes);
  const fits = (known: Backdrop) => known.dimension === dimension && `${known.axes}` === `${axes}`;
  const backdrop = input.backdrop && fits(input.backdrop) ? input.backdrop : null;
  const imported = input.imported?.points.dimension === dimension ? input.imported : null;
  const moment = run && momentAt(run, cursor);
  const density = backdrop && annealedDensity(backdrop, moment?.lambda ?? 1);
  const isField = run?.scene.target.kind === 'allen-cahn';
  const isLandscape = options.layers.landscape && hasLandscape(backdrop);
  const kind = isField ? 'field' : isLandscape ? 'landscape' : 'plane';
  const { plot, margins } = layOut(input, kind, dimension);

  let box: Box;
  if (isField) box = fieldBox(run);
  else {
    const extra = imported && cloudBox(imported.points, axes);
    const home = backdrop?.home && extra ? union(backdrop.home, extra) : (backdrop?.home ?? extra);
    box = steer(options.camera ?? followedBox(run, cursor, axes, home));
    const shape = isLandscape ? { ...plot, width: 1, height: 1 } : plot;
    box = dimension === 1 ? { ...box, ...STRIP } : fitted(box, shape);
  }
  const viewport = viewportOf(box, plot);
  const project: Figure['project'] =
    kind === 'landscape'
      ? landscapeProjection(viewport, options.orbit, density)
      : (x, y) => [viewport.pixelX(x), viewport.pixelY(y), 0];
  const locate: Figure['locate'] = ({ positions }, index) =>
    project(
      positions[index * dimension + axes[0]],
      dimension > 1 ? positions[index * dimension + axes[1]] : (0.5 + index * GOLDEN) % 1,
    );
  const overlay: Cloud | null = imported && { ...imported.points, role: 'imported', opacity: 1 };
  const clouds = [moment?.drivers, moment?.cloud, overlay].filter((cloud) => !!cloud);
  const worked = { kind, dimension, axes, moment, clouds, density, viewport, margins } as const;
  return { ...input, ...worked, backdrop, imported, project, locate };
}

export const hasLandscape = (backdrop: Backdrop | null) =>
  Boolean(backdrop?.reference && backdrop.dimension > 1);

function layOut({ width, height, unit, options }: StageInput, kind: Figure['kind'], d: number) {
  const depth = Math.min(46 * unit, 0.1 * Math.min(width, height));
  const margins = { top: 0, right: 0 };
  if (options.layers.marginals && kind === 'field') margins.right = Math.min(110 * unit, width / 6);
  if (options.layers.marginals && kind === 'plane')
    Object.assign(margins, d === 1 ? { top: 0.55 * height } : { top: depth, right: depth });
  const [left, bottom, gap] = kind === 'landscape' ? [0, 0, 0] : [46, 36, 10].map((n) => n * unit);
  const x = d === 1 && kind === 'plane' ? gap : left;
  const y = Math.round(margins.top + gap);
  const plot: Rect = {
    x: Math.round(x),
    y,
    width: Math.max(1, Math.round(width - x - margins.right - gap)),
    height: Math.max(1, Math.round(height - y - bottom)),
  };
  return { plot, margins };
}

/** The field is pinned to zero at sites 0 and d + 1. */
function fieldBox({ scene, truth }: Run): Box {
  const band = truth?.field?.bands.flatMap(({ low, high }) => [...low, ...high]) ?? [];
  const top = Math.ceil(2 * Math.max(2, 1.3 * Math.max(...band.map(Math.abs)))) / 2;
  return { left: 0, right: scene.target.dimension + 1, bottom: -top, top };
}
