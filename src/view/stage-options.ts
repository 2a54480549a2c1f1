import type { Box } from './viewport';

export const DEFAULT_LAYERS = {
  density: true,
  contours: true,
  weights: true,
  trails: true,
  arrows: false,
  marginals: true,
  rings: true,
  landscape: false,
};

export type Layers = typeof DEFAULT_LAYERS;

/** A particle is followed through resampling from the frame in which it was picked. */
export type Selection =
  { kind: 'particle'; index: number; frame: number } | { kind: 'sample'; index: number };

/** How the user has chosen to look at a run. */
export interface StageOptions {
  layers: Layers;
  /** The coordinates drawn across and up. */
  axes: readonly [number, number];
  /** The part of the plane on show. Null follows the cloud. */
  camera: Box | null;
  /** The landscape's turn and tilt, in radians. */
  orbit: { turn: number; tilt: number };
  /** An index into the exact modes. */
  hoveredMode: number | null;
  selection: Selection | null;
  /** The highlighted field trace. */
  hoveredTrace: number | null;
}

export const DEFAULT_STAGE_OPTIONS: StageOptions = {
  layers: DEFAULT_LAYERS,
  axes: [0, 1],
  camera: null,
  orbit: { turn: -0.5, tilt: 0.6 },
  hoveredMode: null,
  selection: null,
  hoveredTrace: null,
};
