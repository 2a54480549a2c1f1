import { foundBox } from '../../view/camera';
import { shownDimension } from '../../view/coordinates';
import { drawFigure } from '../../view/draw/draw-figure';
import { drawFooter, FOOTER_HEIGHT } from '../../view/draw/footer';
import type { Pen } from '../../view/draw/pen';
import { axesFor } from '../../view/figure';
import { figureOf } from '../../view/figure-of';
import { paintOnCanvas } from '../../view/paint/canvas-painter';
import { composePicture } from '../../view/paint/compose';
import type { Run } from '../../view/recording';
import { useScene } from '../state/scene-store';
import { analyse } from '../worker/analysis-client';
import { useDrawn } from './drawn-store';
import { stageInput } from './stage-input';

export interface RenderOptions {
  /** In CSS pixels. The canvas has `scale` times as many each way. */
  width: number;
  height: number;
  scale?: number;
  /** The run and cursor on show, unless given. */
  run?: Run;
  cursor?: number;
  canvas?: HTMLCanvasElement;
}

const SURFACE_TOLERANCE = 0.003;

/** What draws the stage, with its axes, caption and key, by any pen. It needs no GPU. */
export async function stageDrawing(options: RenderOptions): Promise<(pen: Pen) => void> {
  const { width, height } = options;
  const live = stageInput({ width, height: height - FOOTER_HEIGHT, unit: 1 });
  const { run = live.run, cursor = live.cursor } = options;
  let { backdrop } = live;
  const problemOf = ({ target, reference }: Run['scene']) => JSON.stringify([target, reference]);
  if (run && problemOf(run.scene) !== problemOf(useScene.getState().scene)) {
    const axes = axesFor(shownDimension(run.scene.target), live.options.axes);
    backdrop = await analyse((api) => api.backdrop(run.scene, axes, null, foundBox(run, axes)));
  }
  const unhovered = { ...live.options, hoveredMode: null, hoveredTrace: null };
  const figure = figureOf({ ...live, run, cursor, backdrop, options: unhovered });
  return (pen) => {
    paintOnCanvas(pen, composePicture(figure, SURFACE_TOLERANCE));
    drawFigure(pen, figure);
    drawFooter(pen, figure);
  };
}

/** Draws the stage on a canvas of its own. */
export async function renderStage(options: RenderOptions): Promise<HTMLCanvasElement> {
  const { width, height, scale = 1, canvas = document.createElement('canvas') } = options;
  const draw = await stageDrawing(options);
  [canvas.width, canvas.height] = [Math.round(width * scale), Math.round(height * scale)];
  const pen = canvas.getContext('2d', { willReadFrequently: true })!;
  pen.scale(scale, scale);
  draw(pen);
  return canvas;
}

/** The stage's size now, but at least that of a slide's figure. */
export function stageExportSize() {
  const { width = 0, height = 0 } = useDrawn.getState().figure ?? {};
  return {
    width: Math.max(640, Math.min(1400, width)),
    height: Math.max(480, Math.min(1000, height)) + FOOTER_HEIGHT,
  };
}
