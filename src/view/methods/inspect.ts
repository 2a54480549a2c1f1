import { langevinKernel, writeKernelMean } from '../../sampler/langevin-kernel';
import { createReference } from '../../sampler/reference';
import type { AnnealFrame, Snapshot } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { createTarget } from '../../targets/create-target';
import type { Target } from '../../targets/target';
import { flowSoFar } from '../draw/motion';
import { arrow, circle, cross, polyline, stroke, type Pen, type Point } from '../draw/pen';
import type { Figure } from '../figure';
import { formatCount, formatNumber } from '../format';
import { followParticle, type Moment } from '../moment';
import { css } from '../palette';
import { pullField } from '../pull';
import type { Run } from '../recording';

const MOST_PULLERS = 80;
const targets = new WeakMap<Scene, Target>();

const coordinatesOf = ({ positions, dimension }: Snapshot, index: number) =>
  Float64Array.from(positions.subarray(index * dimension, (index + 1) * dimension));

/** Draws the story of the selected point, and returns it in words. */
export function drawSelection(pen: Pen, figure: Figure): string | null {
  const { run, moment, options } = figure;
  const { selection } = options;
  if (!run || !moment || !selection) return null;
  const isAnneal = moment.cloud.role === 'particles';
  if (isAnneal !== (selection.kind === 'particle') || moment.frame.phase === 'chain') return null;
  const index =
    selection.kind === 'particle'
      ? followParticle(run.frames, selection.index, selection.frame, moment.numberedAs)
      : selection.index;
  if (index < 0) return 'Resampling has dropped this particle.';
  if (index >= moment.cloud.count) return null;
  const words = (isAnneal ? drawKernel : drawPull)(pen, figure, run, moment, index);
  const at = figure.locate(moment.cloud, index);
  stroke(pen, css(figure.palette.ink), 2 * figure.unit, () => circle(pen, at, 4.5 * figure.unit));
  pen.fillStyle = css(figure.palette[moment.cloud.role]);
  pen.fill();
  return words;
}

/** Where a point with any coordinates is drawn, at the selected point's height on a strip. */
function placeOf({ project, axes, dimension }: Figure, x: ArrayLike<number>, at: Point): Point {
  const [across, down] = project(x[axes[0]], x[axes[1]] ?? 0);
  return [across, dimension > 1 ? down : at[1]];
}

function drawKernel(pen: Pen, figure: Figure, run: Run, moment: Moment, index: number): string {
  const { palette, unit, viewport } = figure;
  const { scene, frames } = run;
  const relative = formatNumber(Math.exp(moment.cloud.logWeights![index]), 2);
  const weight = figure.options.layers.weights
    ? `This particle weighs ${relative} × the mean. `
    : '';
  const next = frames[moment.from + 1] as AnnealFrame | undefined;
  // Moves from a fitted reference follow the shape of a component drawn at random.
  if (next?.phase !== 'anneal' || scene.reference.kind === 'fitted') return weight;
  if (!targets.has(scene)) targets.set(scene, createTarget(scene.target));
  // The kernel is of other coordinates than those on show.
  if (targets.get(scene)!.transform) return weight;
  const reference = createReference(scene);
  const { levels } = langevinKernel(reference, scene.anneal, next.lambda, next.delta);
  // The kernel stays where the step began, so that the particle is seen to land in it.
  const origin = followParticle(frames, index, moment.numberedAs, moment.from);
  if (origin < 0) return weight;
  const x = coordinatesOf(moment.frame.points!, origin);
  const at = figure.locate(moment.frame.points!, origin);
  const [gradient, mean] = [x.slice(), x.slice()];
  targets.get(scene)!.logDensityAndGradient(x, gradient);
  const u = x.map((value, k) => value - reference.centre[k]);
  const stretch = figure.dimension > 1 ? viewport.pixelsPerUnitUp / viewport.pixelsPerUnit : 1;
  levels.forEach((level, rank) => {
    writeKernelMean(level, next.lambda, u, gradient, mean);
    const centre = placeOf(
      figure,
      mean.map((value, k) => value + reference.centre[k]),
      at,
    );
    const radius = level.sd[0] * viewport.pixelsPerUnit;
    for (const sds of rank === 0 ? [2, 1] : [1]) {
      stroke(pen, css(palette.ink, rank === 0 ? 0.7 : 0.3), unit, () =>
        pen.ellipse(centre[0], centre[1], sds * radius, sds * radius * stretch, 0, 0, 2 * Math.PI),
      );
      pen.fillStyle = css(palette.particles, 0.1);
      pen.fill();
    }
    if (rank === 0)
      stroke(pen, css(palette.ink), 1.8 * unit, () => arrow(pen, at, centre, 7 * unit));
  });
  const several =
    levels.length > 1 ? ` Fainter circles are its ${levels.length - 1} smaller step sizes.` : '';
  return `${weight}The next step drifts along the arrow, then adds noise of sd ${formatNumber(levels[0].sd[0], 2)} (circles: 1 and 2 sd).${several}`;
}

function drawPull(pen: Pen, figure: Figure, run: Run, moment: Moment, index: number): string {
  const { palette, unit, locate } = figure;
  const at = locate(moment.cloud, index);
  const pull = pullField(run, moment)?.(coordinatesOf(moment.cloud, index));
  let words = 'The line is this sample’s path.';
  if (pull && run.drivers) {
    const { shares } = pull;
    const strongest = [...shares.keys()]
      .sort((a, b) => shares[b] - shares[a])
      .slice(0, MOST_PULLERS);
    for (const j of strongest) {
      const strength = shares[j] / shares[strongest[0]];
      const puller = locate(run.drivers, j);
      stroke(pen, css(palette.particles, 0.6 * strength), unit, () => {
        polyline(pen, [at, puller]);
        circle(pen, puller, 2.5 * unit);
      });
    }
    const centre = placeOf(figure, pull.mean, at);
    stroke(pen, css(palette.ink), 2 * unit, () => cross(pen, centre, 5 * unit));
    const effective = 1 / shares.reduce((sum, share) => sum + share * share, 0);
    const who =
      effective < 1.5 ? 'One particle pulls' : `About ${formatCount(effective)} particles pull`;
    words += ` ${who} on it now (blue lines: the strongest), toward the weighted mean ×.`;
  }
  const path = flowSoFar(run, moment).map((points) => locate(points, index));
  stroke(pen, css(palette.surface, 0.8), 4.5 * unit, () => polyline(pen, path));
  stroke(pen, css(palette.samples), 2.2 * unit, () => polyline(pen, path));
  return words;
}
