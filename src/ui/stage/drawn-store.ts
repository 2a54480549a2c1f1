import { create } from 'zustand';
import type { Figure } from '../../view/figure';
import type { LegendEntry } from '../../view/methods/method-drawing';
import type { Painter } from '../../view/paint/three-painter';
import type { Viewport } from '../../view/viewport';

interface Drawn {
  figure: Figure | null;
  /** Null unless the stage is a flat plane. This and `legend` keep their identity until they change. */
  viewport: Viewport | null;
  legend: LegendEntry[];
  /** About the selected point or the highlighted trace. */
  note: string | null;
  /** What drew the picture. */
  backend: Painter['backend'] | 'canvas';
}

/** The stage's latest picture, for the parts of the page around it. */
export const useDrawn = create<Drawn & { painter: Painter | null }>(() => ({
  figure: null,
  viewport: null,
  legend: [],
  note: null,
  backend: 'canvas',
  // three's renderer. While there is none, the stage paints on a plain canvas.
  painter: null,
}));

export function publishDrawn(drawn: Drawn): void {
  const before = useDrawn.getState();
  const kept = <T>(old: T, fresh: T) =>
    JSON.stringify(old) === JSON.stringify(fresh) ? old : fresh;
  useDrawn.setState({
    ...drawn,
    viewport: kept(before.viewport, drawn.viewport),
    legend: kept(before.legend, drawn.legend),
  });
}
