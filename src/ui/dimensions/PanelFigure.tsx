import { useEffect, useId, useRef, type ReactNode } from 'react';
import { drawPanels } from '../../view/dimensions/draw-panels';
import { figureNote } from '../../view/dimensions/notes';
import type { Size } from '../../view/dimensions/panels';
import { deviceProfile, useRun } from '../state/run-store';
import { beginGesture } from './gestures';
import { lookNow } from './look';
import { SaveFigure, type SaveFigureProps } from './SaveFigure';
import { useSights } from './sight-store';

interface PanelFigureProps extends SaveFigureProps {
  size: Size;
  /** What the picture holds, for those who cannot see it. */
  description: string;
  tools?: ReactNode;
}

const MOST_PIXEL_RATIO = 2;

/** A figure that follows the timeline. It draws outside React, which renders only its words. */
export function PanelFigure({ size, description, tools, ...figure }: PanelFigureProps) {
  const { title, sight, panelsOf } = figure;
  const { width, height, unit } = size;
  const canvas = useRef<HTMLCanvasElement>(null);
  const titleId = useId();
  const ratio = Math.min(MOST_PIXEL_RATIO, devicePixelRatio);
  const panels = panelsOf(sight, size);

  useEffect(() => {
    const willReadFrequently = deviceProfile().linesOnProcessor;
    const pen = canvas.current!.getContext('2d', { willReadFrequently })!;
    function draw() {
      const { moving } = useSights.getState();
      pen.setTransform(ratio, 0, 0, ratio, 0, 0);
      pen.clearRect(0, 0, width, height);
      const look = { ...lookNow(unit), isMoving: useRun.getState().playing };
      if (moving) drawPanels(pen, moving, look, panelsOf(moving, { width, height, unit }));
    }
    draw();
    return useSights.subscribe((now, before) => now.moving !== before.moving && draw());
  }, [width, height, unit, ratio, panelsOf]);

  return (
    <figure className="panel-figure" aria-labelledby={titleId}>
      <div className="figure-head">
        <h2 id={titleId}>{title}</h2>
        {tools}
        <SaveFigure {...figure} disabled={panels.length === 0} />
      </div>
      <canvas
        ref={canvas}
        role="img"
        aria-label={description}
        width={Math.round(width * ratio)}
        height={Math.round(height * ratio)}
        style={{ width, height }}
        onPointerDown={(event) => {
          const { moving } = useSights.getState();
          if (moving) beginGesture(event, moving, panelsOf(moving, size));
        }}
      />
      <figcaption className="muted">{figureNote(sight, panels)}</figcaption>
    </figure>
  );
}
