import type { Pen } from '../draw/pen';
import type { Figure } from '../figure';
import type { ColourToken } from '../palette';

export interface LegendEntry {
  mark: 'none' | 'dot' | 'line' | 'area' | 'ring' | 'dashed-ring' | 'cross';
  colour: ColourToken;
  label: string;
}

/** What a method adds to the stage. The stage itself draws each frame's `points`. */
export interface MethodDrawing {
  /** True if point i of a chain's frame is the same walker in the next, so that it glides there. */
  glides?: boolean;
  /** What the points are now, and how many the run has. By default, the scene's samples. */
  points?(figure: Figure): { name: string; total: number };
  /** Draws over the dots, in the plane or on the landscape. Returns a note on the picked point. */
  draw?(pen: Pen, figure: Figure): string | null | void;
  /** The key to what `draw` has drawn. */
  legend?(figure: Figure): LegendEntry[];
}
