import { describeTarget } from '../targets/create-target';
import { annealedDensity, type Backdrop } from './backdrop';
import { cloudBox, followedBox, foundBox } from './camera';
import { coordinateNames, isTraced } from './coordinates';
import { labelledTicks } from './draw/axes';
import { axesFor, hasLandscape, type Figure, type StageInput } from './figure';
import { landscapeProjection } from './landscape';
import { METHOD_DRAWINGS } from './methods/method-drawings';
import { momentAt, type Cloud } from './moment';
import { fittedReference, type Run } from './recording';
import { fitted, STRIP, union, viewportOf, type Box, type Rect } from './viewport';
const GOLDEN = 0.6180339887;
/** Mass that is this many times longer than wide gets a scale for each axis. */
const MOST_SLENDER = 8;
const PIXELS_A_CHARACTER = 6.8;

/** `steer` may hold the camera back from where it wants to be, to move it smoothly. */
export function figureOf(input: StageInput, steer = (wanted: Box) => wanted): Figure {
  const { run, cursor, options } = input;
  const allNames = run ? coordinateNames(run.scene.target) : (input.backdrop?.names ?? ['x', 'y']);
  const dimension = allNames.length;
  const axes = axesFor(dimension, options.axes);
  const fits = (known: Backdrop) => known.dimension === dimension && `${known.axes}` === `${axes}`;
  const backdrop = input.backdrop && fits(input.backdrop) ? input.backdrop : null;
  const imported = input.imported?.points.dimension === dimension ? input.imported : null;
  const moment = run && momentAt(run, cursor, METHOD_DRAWINGS[run.method].glides);
  const density = backdrop && annealedDensity(backdrop, moment?.lambda ?? 1, fittedReference(run));
  const isField = run && isTraced(run.scene.target);
  const isLandscape = options.layers.landscape && hasLandscape(backdrop);
  const kind = isField ? 'field' : isLandscape ? 'landscape' : 'plane';
  const names = axes.map((axis) => allNames[axis]);
  const mass = isField ? null : (backdrop?.home ?? foundBox(run, axes));
  const { plot, margins } = layOut(input, kind, dimension, roomForTicks(mass, names[1]));

  let box: Box;
  if (isField) box = fieldBox(run);
  else {
    const extra = imported && cloudBox(imported.points, axes);
    const home = backdrop?.home && extra ? union(backdrop.home, extra) : (backdrop?.home ?? extra);
    box = steer(options.camera ?? followedBox(run, cursor, axes, home));
    const shape = isLandscape ? { ...plot, width: 1, height: 1 } : plot;
    if (dimension === 1) box = { ...box, ...STRIP };
    else if (backdrop?.hasOneUnit || hasOneScale(run, mass)) box = fitted(box, shape);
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
  const worked = {
    kind,
    dimension,
    names,
    axes,
    moment,
    clouds,
    density,
    viewport,
    margins,
  } as const;
  return { ...input, ...worked, backdrop, imported, project, locate };
}

function layOut(
  { width, height, unit, options }: StageInput,
  kind: Figure['kind'],
  d: number,
  room: number,
) {
  const depth = Math.min(46 * unit, 0.1 * Math.min(width, height));
  const margins = { top: 0, right: 0 };
  if (options.layers.marginals && kind === 'field') margins.right = Math.min(110 * unit, width / 6);
  if (options.layers.marginals && kind === 'plane')
    Object.assign(margins, d === 1 ? { top: 0.55 * height } : { top: depth, right: depth });
  const [left, bottom, gap] =
    kind === 'landscape' ? [0, 0, 0] : [room, 36, 10].map((n) => n * unit);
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

/** Coordinates with names of their own have units of their own too. */
function hasOneScale(run: Run | null, mass: Box | null): boolean {
  if (run && describeTarget(run.scene.target).names) return false;
  const ratio = mass ? (mass.right - mass.left) / (mass.top - mass.bottom) : 1;
  return !(Math.max(ratio, 1 / ratio) > MOST_SLENDER);
}

/** Pixels for the upright axis, whose ticks are long where the mass is tiny, huge or far out. */
function roomForTicks(mass: Box | null, name = ''): number {
  const labels = mass && mass.top > mass.bottom ? labelledTicks(mass.bottom, mass.top, 8) : [];
  const longest = Math.max(0, ...labels.map(([, label]) => label.length));
  return Math.max(46, (name.length > 1 ? 28 : 22) + PIXELS_A_CHARACTER * longest);
}
