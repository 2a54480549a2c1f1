import { foundBox } from '../../view/camera';
import { shownDimension } from '../../view/coordinates';
import { drawFigure } from '../../view/draw/draw-figure';
import { write, type Pen } from '../../view/draw/pen';
import { axesFor } from '../../view/figure';
import { figureOf } from '../../view/figure-of';
import { formatCount, formatPercent } from '../../view/format';
import { paintOnCanvas } from '../../view/paint/canvas-painter';
import { composePicture } from '../../view/paint/compose';
import { css } from '../../view/palette';
import type { Run } from '../../view/recording';
import { padded, union, type Box } from '../../view/viewport';
import { stageInput } from '../stage/stage-input';
import type { Screen } from '../video/storyboard';
import { checkpointAt, cursorAt } from './clock';
import type { Lane } from './use-lanes';

const SURFACE_TOLERANCE = 0.003;

/** One view for every lane: the user's, or the target's, or else all that any lane has found. */
function sharedCamera(
  lanes: Lane[],
  { options, backdrop }: ReturnType<typeof stageInput>,
): Box | null {
  if (options.camera) return options.camera;
  if (backdrop?.home) return padded(backdrop.home, 0.08);
  const boxes = lanes.flatMap(
    ({ run }) =>
      (run && foundBox(run, axesFor(shownDimension(run.scene.target), options.axes))) ?? [],
  );
  return boxes.length > 0 ? padded(boxes.reduce(union), 0.15) : null;
}

/** Draws a run as it was after so many evaluations, with the stage's own layers and coordinates. */
export function drawLane(
  pen: Pen,
  run: Run,
  lanes: Lane[],
  evaluations: number,
  width: number,
  height: number,
) {
  const live = stageInput({ width, height, unit: width < 240 ? 0.8 : 0.9 });
  const figure = figureOf({
    ...live,
    run,
    cursor: cursorAt(run, evaluations),
    imported: null,
    options: {
      ...live.options,
      layers: {
        ...live.options.layers,
        marginals: shownDimension(run.scene.target) === 1,
        landscape: false,
        arrows: false,
      },
      camera: sharedCamera(lanes, live),
      selection: null,
      hoveredMode: null,
      hoveredTrace: null,
    },
  });
  paintOnCanvas(pen, composePicture(figure, SURFACE_TOLERANCE));
  drawFigure(pen, figure);
  return figure;
}

/** "17 / 20 modes · share error 12%". */
export function standingLine({ run, curve }: Lane, evaluations: number): string {
  const [at, count] = [checkpointAt(curve, evaluations), run?.score?.coverage?.modeCount];
  if (run?.status === 'failed') return 'Failed';
  return at
    ? `${at.modesFound} / ${count} modes · share error ${formatPercent(at.shareError)}`
    : '';
}

const [HEADING, CLOCK] = [26, 30];

/** Every lane with its name and standing, over the clock: one picture of the video. */
export function drawRace(lanes: Lane[], evaluations: number, budget: number, screen: Screen): void {
  const { canvas, width, height, scale } = screen;
  [canvas.width, canvas.height] = [Math.round(width * scale), Math.round(height * scale)];
  const pen = canvas.getContext('2d', { willReadFrequently: true })!;
  const style = stageInput({ width, height, unit: 1 });
  const { ink, surface } = style.palette;
  pen.scale(scale, scale);
  pen.fillStyle = css(surface);
  pen.fillRect(0, 0, width, height);
  const [across, down] = lanes.length > 2 ? [2, 2] : [2, 1];
  const [wide, high] = [width / across, (height - CLOCK) / down];
  lanes.forEach((lane, i) => {
    pen.save();
    pen.translate(wide * (i % across), high * Math.floor(i / across) + HEADING);
    if (lane.run) drawLane(pen, lane.run, lanes, evaluations, wide, high - HEADING);
    write(pen, style, lane.title, [40, -8], { colour: ink, align: 'left', size: 14 });
    write(pen, style, standingLine(lane, evaluations), [wide - 10, -8], {
      align: 'right',
      size: 12,
    });
    pen.restore();
  });
  const clock = `${formatCount(Math.min(evaluations, budget))} of ${formatCount(budget)} evaluations each, tuning included`;
  write(pen, style, clock, [width / 2, height - CLOCK / 2], { colour: ink, size: 14 });
}
