import type { RivalDetail } from '../../../methods/rivals/detail';
import type { Snapshot } from '../../../sampler/run-types';
import { circle, cross, stroke, type Pen, type Point } from '../../draw/pen';
import type { Figure } from '../../figure';
import { css, type ColourToken } from '../../palette';
import type { LegendEntry, MethodDrawing } from '../method-drawing';
import { drawSurvey } from '../survey';

/** One frame of a rival, ready to draw. */
export interface Step<Detail> {
  pen: Pen;
  figure: Figure;
  detail: Detail;
  /** The frame's proposal, in pixels. */
  path: Point[];
  /** How much of the step has played. A cursor at rest on a frame shows all of it. */
  played: number;
  place(points: Snapshot): Point[];
  line(colour: ColourToken, width: number, trace: () => void, opacity?: number): void;
  dots(
    colour: ColourToken,
    at: Point[],
    radius: number | ((i: number) => number),
    opacity?: number,
  ): void;
}

interface RivalDrawing<Detail> {
  draw(step: Step<Detail>): void;
  legend(detail: Detail): LegendEntry[];
}

/** The step in view, unless the run is still fitting its start, or is over. */
function frameOf({ moment }: Figure) {
  return moment?.frame.phase === 'chain' && moment.frame.progress < 1 ? moment.frame : null;
}

export function rivalDrawing<Detail extends RivalDetail>(
  rival: RivalDrawing<Detail>,
): MethodDrawing {
  return {
    points(figure) {
      const { moment, run } = figure;
      if (moment!.frame.phase === 'survey') return { name: 'scouts', total: moment!.cloud.count };
      return frameOf(figure)
        ? { name: 'draws so far', total: moment!.cloud.count }
        : { name: 'samples', total: run!.scene.samples };
    },
    legend(figure) {
      const frame = frameOf(figure);
      return frame ? rival.legend(frame.detail as Detail) : [];
    },
    draw(pen, figure) {
      drawSurvey(pen, figure);
      const frame = frameOf(figure);
      if (!frame) return;
      const { palette, unit, locate, moment } = figure;
      const place = (points: Snapshot) =>
        Array.from({ length: points.count }, (_, i) => locate(points, i));
      rival.draw({
        pen,
        figure,
        detail: frame.detail as Detail,
        path: place(frame.trajectory),
        played: Math.min(1, 2 * moment!.share) || 1,
        place,
        line: (colour, width, trace, opacity = 1) =>
          stroke(pen, css(palette[colour], opacity), width * unit, trace),
        dots(colour, at, radius, opacity = 1) {
          pen.fillStyle = css(palette[colour], opacity);
          pen.beginPath();
          at.forEach((point, i) =>
            circle(pen, point, unit * (typeof radius === 'number' ? radius : radius(i))),
          );
          pen.fill();
        },
      });
    },
  };
}

/** The part of a path that has played. */
export const soFar = ({ played }: Step<unknown>, path: Point[]) =>
  path.slice(0, 1 + Math.floor(played * (path.length - 1)));

/** A ring round an accepted proposal, or a cross on a rejected one. */
export function drawVerdict(step: Step<{ accepted: boolean }>): void {
  const { pen, figure, path, played, detail } = step;
  const end = path.at(-1);
  if (!end || played < 1) return;
  if (detail.accepted) step.line('good', 2, () => circle(pen, end, 6 * figure.unit));
  else step.line('bad', 2, () => cross(pen, end, 4.5 * figure.unit));
}

export const key = (
  mark: LegendEntry['mark'],
  colour: ColourToken,
  label: string,
): LegendEntry => ({ mark, colour, label });

export const VERDICTS = [key('ring', 'good', 'accepted'), key('cross', 'bad', 'rejected')];
