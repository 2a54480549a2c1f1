import type { TemperingDetail } from '../../../methods/tempering/detail';
import { polyline, write, type Point } from '../../draw/pen';
import { css } from '../../palette';
import { key, rivalDrawing, soFar, type Step } from './marks';

/** The ladder in a corner of the plot, with the target at the top. */
function drawLadder(step: Step<TemperingDetail>): void {
  const { pen, figure, detail } = step;
  const { viewport, unit, palette } = figure;
  const { lambdas, swaps, rising } = detail;
  const height = Math.min(0.5 * viewport.plot.height, 14 * unit * lambdas.length);
  const [x, top] = [viewport.plot.x + viewport.plot.width - 30 * unit, viewport.plot.y + 28 * unit];
  const rungs = lambdas.map((_, i): Point => [x, top + height * (1 - i / (lambdas.length - 1))]);
  pen.fillStyle = css(palette.surface, 0.85);
  pen.fillRect(x - 22 * unit, top - 22 * unit, 44 * unit, height + 44 * unit);
  write(pen, figure, 'λ = 1', [x, top - 13 * unit]);
  write(pen, figure, 'λ = 0', [x, top + height + 13 * unit]);
  step.line(
    'muted',
    1,
    () =>
      rungs.forEach(([, y]) =>
        polyline(pen, [
          [x - 12 * unit, y],
          [x + 12 * unit, y],
        ]),
      ),
    0.6,
  );
  for (const [colour, outcome, side] of [
    ['good', true, -12],
    ['bad', false, 12],
  ] as const) {
    step.line(colour, 2.5, () => {
      swaps.forEach((swapped, gap) => {
        if (swapped === outcome)
          polyline(
            pen,
            [gap, gap + 1].map((i) => [x + side * unit, rungs[i][1]]),
          );
      });
    });
  }
  const radius = Math.min(3, height / unit / lambdas.length / 2.2);
  step.dots(
    'warning',
    rungs.filter((_, i) => rising[i]),
    radius,
  );
  step.dots(
    'particles',
    rungs.filter((_, i) => !rising[i]),
    radius,
  );
}

export const tempering = rivalDrawing<TemperingDetail>({
  draw(step) {
    const { pen, detail, path } = step;
    const states = step.place(detail.walkers);
    const radius = (i: number) => 2 + (3 * i) / states.length;
    // In very many dimensions a frame holds only some of the rungs.
    if (states.length === detail.lambdas.length) {
      step.line(
        'good',
        1.3,
        () => {
          detail.swaps.forEach(
            (swapped, gap) => swapped && polyline(pen, states.slice(gap, gap + 2)),
          );
        },
        0.7,
      );
      step.dots('warning', states, (i) => (detail.rising[i] ? radius(i) : 0));
      step.dots('particles', states, (i) => (detail.rising[i] ? 0 : radius(i)));
    }
    step.line('ink', 1.5, () => polyline(pen, soFar(step, path)));
    drawLadder(step);
  },
  legend: () => [
    key('dot', 'warning', 'on its way up'),
    key('dot', 'particles', 'on its way down'),
    key('line', 'good', 'swapped'),
    key('line', 'bad', 'refused'),
  ],
});
