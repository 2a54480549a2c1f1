import { Download } from 'lucide-react';
import { useState } from 'react';
import { keyOf } from '../../view/dimensions/draw-key';
import { drawPanels } from '../../view/dimensions/draw-panels';
import type { Panel, Size } from '../../view/dimensions/panels';
import type { Sight } from '../../view/dimensions/sight';
import { css } from '../../view/palette';
import { download } from '../share/download';
import { browserHost, pngFile, svgFile, type Drawing } from '../share/figure-files';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import { lookNow } from './look';

export interface SaveFigureProps {
  title: string;
  /** Without its ending. */
  fileName: string;
  /** The side of the saved figure, whatever the screen's size. */
  savedSide: number;
  sight: Sight;
  panelsOf(sight: Sight, size: Size): Panel[];
}

const FORMATS = { svg: svgFile, png: pngFile };
const TOP_MARGIN = 10;

function drawingOf({ title, savedSide: side, sight, panelsOf }: SaveFigureProps): Drawing {
  const look = lookNow(1);
  const panels = panelsOf(sight, { width: side, height: side, unit: 1 });
  const measure = (text: string) => browserHost.measure(text, `11px ${look.font}`).width;
  const key = keyOf(sight, look, panels, side, measure);
  const [width, height] = [side + TOP_MARGIN, TOP_MARGIN + side + key.height];
  function draw(pen: CanvasRenderingContext2D) {
    pen.fillStyle = css(look.palette.surface);
    pen.fillRect(0, 0, width, height);
    pen.translate(TOP_MARGIN / 2, TOP_MARGIN);
    drawPanels(pen, sight, look, panels);
    key.draw(pen, side);
  }
  return { title, width, height, draw };
}

export function SaveFigure({ disabled, ...figure }: SaveFigureProps & { disabled: boolean }) {
  const [problem, setProblem] = useState<string | null>(null);
  async function save(name: string, make: (drawing: Drawing) => Blob | Promise<Blob>) {
    try {
      setProblem(null);
      download(name, await make(drawingOf(figure)));
    } catch (error) {
      setProblem(`${name} could not be made. ${(error as Error).message}`);
    }
  }
  return (
    <>
      {Object.entries(FORMATS).map(([ending, make]) => (
        <Button
          key={ending}
          icon={ending === 'svg' ? Download : undefined}
          variant="quiet"
          label={`${figure.fileName}.${ending}`}
          aria-label={`${figure.title} as ${ending.toUpperCase()}`}
          disabled={disabled}
          onClick={() => save(`${figure.fileName}.${ending}`, make)}
        >
          {ending.toUpperCase()}
        </Button>
      ))}
      {problem && <Alert>{problem}</Alert>}
    </>
  );
}
