import type { Coverage } from '../metrics/score-types';
import type { AnnealSnapshot, Snapshot } from '../sampler/run-types';
import type { Backdrop, Density } from './backdrop';
import type { Cloud, Moment } from './moment';
import type { Palette } from './palette';
import type { Run } from './recording';
import type { StageOptions } from './stage-options';
import type { Projected, Projection, Viewport } from './viewport';

/** Everything that one picture of the stage depends on. */
export interface StageInput {
  run: Run | null;
  cursor: number;
  backdrop: Backdrop | null;
  imported: { points: AnnealSnapshot; total: number; coverage: Coverage | null } | null;
  options: StageOptions;
  palette: Palette;
  font: string;
  /** In CSS pixels. `unit` is the type size relative to the usual. */
  width: number;
  height: number;
  unit: number;
}

/** The input, with what every layer needs worked out once. */
export interface Figure extends StageInput {
  kind: 'plane' | 'landscape' | 'field';
  dimension: number;
  /** Of the coordinates across and up. */
  names: string[];
  axes: readonly [number, number];
  moment: Moment | null;
  /** From back to front. */
  clouds: Cloud[];
  /** log π_λ less its peak. */
  density: Density | null;
  viewport: Viewport;
  /** The depth of the histograms above and to the right of the plot. */
  margins: { top: number; right: number };
  project: Projection;
  locate(points: Snapshot, index: number): Projected;
}

const FIRST_TWO = [0, 1] as const;

/** The chosen coordinates, unless this target does not have them. */
export const axesFor = (dimension: number, chosen: StageOptions['axes']) =>
  Math.max(...chosen) < dimension ? chosen : FIRST_TWO;

export const hasLandscape = (backdrop: Backdrop | null) =>
  Boolean(backdrop?.reference && backdrop.dimension > 1);
