import { range } from 'd3-array';
import { circle, polyline, stroke, type Pen } from '../draw/pen';
import { ellipseOf, ellipsesBetween, onEllipse, type Ellipse } from '../ellipses';
import type { Figure } from '../figure';
import { css } from '../palette';
import { fittedReference, type Step } from '../recording';
import { mix } from '../viewport';

const SDS = 2;
const ANGLES = range(65).map((k) => (2 * Math.PI * k) / 64);
/** The reference stays on show for this share of the anneal, fading. */
const LINGERS = 0.5;
const MOST_TRAILS = 250;
const TRAIL_FRAMES = 4;
/** A component that would be smaller than this many pixels is ringed. */
const SMALLEST = 6;

export function componentsShown({ run, moment, axes }: Figure): {
  ellipses: Ellipse[];
  opacity: number;
} {
  const of = (step?: Step) =>
    step?.phase === 'survey' ? step.components.map((part) => ellipseOf(part, axes)) : [];
  if (!run || !moment) return { ellipses: [], opacity: 0 };
  const { frame, share } = moment;
  const next = run.frames[moment.to];
  if (frame.phase === 'survey')
    return {
      ellipses: ellipsesBetween(of(frame), of(next), next.phase === 'survey' ? share : 0),
      opacity: 1,
    };
  const isAnnealing = frame.phase === 'anneal' && next.phase === 'anneal';
  const opacity = isAnnealing ? 1 - mix(frame.progress, next.progress, share) / LINGERS : 0;
  return { ellipses: opacity > 0 ? of(fittedReference(run)) : [], opacity };
}

/** The climbers' tracks, and the components: the heavier, the stronger. */
export function drawSurvey(pen: Pen, figure: Figure): void {
  const { palette, unit, project, options } = figure;
  if (options.layers.trails && figure.kind === 'plane') drawClimbs(pen, figure);
  const { ellipses, opacity } = componentsShown(figure);
  const heaviest = Math.max(...ellipses.map(({ weight }) => weight));
  for (const ellipse of ellipses) {
    const strength = opacity * mix(0.3, 1, Math.sqrt(ellipse.weight / heaviest));
    const centre = project(ellipse.x, ellipse.y);
    const outline = ANGLES.map((angle) => project(...onEllipse(ellipse, SDS, angle)));
    const isTiny = outline.every(([x, y]) => Math.hypot(x - centre[0], y - centre[1]) < SMALLEST);
    stroke(pen, css(palette.particles, strength), 1.8 * unit, () =>
      isTiny ? circle(pen, centre, SMALLEST) : polyline(pen, outline),
    );
    pen.fillStyle = css(palette.particles, 0.07 * strength);
    pen.fill();
  }
}

function drawClimbs(pen: Pen, { run, moment, palette, unit, locate }: Figure): void {
  if (!run || moment?.frame.phase !== 'survey' || moment.frame.stage !== 'climb') return;
  const { cloud, from } = moment;
  const passed = run.frames
    .slice(Math.max(0, from - TRAIL_FRAMES + 1), from + 1)
    .flatMap(({ points }) => (points?.count === cloud.count ? [points] : []));
  const path = [...passed, cloud];
  for (let leg = 1; leg < path.length; leg++) {
    stroke(pen, css(palette.particles, (0.3 * leg) / path.length), unit, () => {
      for (let i = 0; i < Math.min(MOST_TRAILS, cloud.count); i++)
        polyline(pen, [locate(path[leg - 1], i), locate(path[leg], i)]);
    });
  }
}
