import { drawFigure } from '../../view/draw/draw-figure';
import { figureOf } from '../../view/figure-of';
import { paintOnCanvas } from '../../view/paint/canvas-painter';
import { composePicture } from '../../view/paint/compose';
import type { Picture } from '../../view/paint/picture';
import { mixBoxes, type Box } from '../../view/viewport';
import { legendOf } from '../../view/words';
import { onNextPicture } from '../state/picture-clock';
import { deviceProfile } from '../state/run-store';
import { useStage } from '../state/stage-store';
import { prefersReducedMotion } from '../state/theme';
import { remInPixels } from '../widgets/use-size';
import { publishDrawn, useDrawn } from './drawn-store';
import { losePainter } from './painter';
import { stageInput, watchStageInput } from './stage-input';

const CAMERA_LAG_MS = 140;
const MOST_PIXEL_RATIO = 2;
const CANVAS_SURFACE_TOLERANCE = 0.02;

/** Draws the stage in `host` whenever what it shows has changed. Returns a way to stop. */
export function mountStage(host: HTMLElement): () => void {
  const canvas = host.appendChild(document.createElement('canvas'));
  let pen: CanvasRenderingContext2D | null = null;
  let size = { width: 0, height: 0, unit: 1 };
  let camera: { box: Box; at: number } | null = null;
  let isMounted = true;
  const invalidate = () => onNextPicture(draw);

  /** Glides to where the cloud is. The user's own moves are followed at once. */
  function steer(wanted: Box, now: number): Box {
    const isDirect = !camera || useStage.getState().camera || prefersReducedMotion();
    const passed = Math.min(now - (camera?.at ?? 0), CAMERA_LAG_MS);
    const box = isDirect
      ? wanted
      : mixBoxes(wanted, camera!.box, Math.exp(-passed / CAMERA_LAG_MS));
    const gap = Math.max(
      ...Object.entries(wanted).map(([side, at]) => Math.abs(at - box[side as keyof Box])),
    );
    const isSettled = !(gap > 1e-3 * (wanted.right - wanted.left));
    if (!isSettled) invalidate();
    camera = { box: isSettled ? wanted : box, at: now };
    return camera.box;
  }

  function paint(picture: Picture, ratio: number, needsThree: boolean) {
    const { painter } = useDrawn.getState();
    if (painter) painter.canvas.hidden = !needsThree;
    if (!painter || !needsThree) return paintOnCanvas(pen!, picture);
    if (painter.canvas.parentNode !== host) host.prepend(painter.canvas);
    pen!.clearRect(0, 0, size.width, size.height);
    try {
      painter.paint(picture, ratio);
    } catch {
      losePainter(painter);
    }
  }

  function draw(now: number) {
    if (!isMounted || size.width < 1 || size.height < 1) return;
    const input = stageInput(size);
    // The device profile, which decides how the canvas is made, is not known before then.
    if (!input.run && !input.backdrop && !pen) return;
    const device = deviceProfile();
    pen ??= canvas.getContext('2d', { willReadFrequently: device.linesOnProcessor })!;
    const ratio = Math.min(MOST_PIXEL_RATIO, devicePixelRatio);
    const [width, height] = [size.width, size.height].map((side) => Math.round(side * ratio));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);

    const figure = figureOf(input, (wanted) => steer(wanted, now));
    const { painter } = useDrawn.getState();
    const tolerance = painter ? device.surfaceTolerance : CANVAS_SURFACE_TOLERANCE;
    paint(composePicture(figure, tolerance), ratio, figure.kind !== 'field');
    publishDrawn({
      figure,
      note: drawFigure(pen, figure),
      viewport: figure.kind === 'plane' ? figure.viewport : null,
      legend: legendOf(figure),
      backend: painter?.backend ?? 'canvas',
    });
  }

  const observer = new ResizeObserver(([{ contentRect }]) => {
    const [width, height] = [contentRect.width, contentRect.height].map(Math.round);
    size = { width, height, unit: remInPixels() / 16 };
    invalidate();
  });
  observer.observe(host);
  canvas.addEventListener('contextrestored', invalidate);
  const stops = [
    watchStageInput(invalidate),
    useDrawn.subscribe((now, before) => now.painter !== before.painter && invalidate()),
  ];
  return () => {
    isMounted = false;
    observer.disconnect();
    stops.forEach((stop) => stop());
    host.replaceChildren();
  };
}
