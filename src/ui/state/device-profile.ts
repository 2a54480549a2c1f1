import type { Engine } from '../../sampler/engine';

type Sizes = readonly [particles: number, samples: number];

/** Everything that the page does differently from one device to another. */
export interface DeviceProfile {
  /** Rough arithmetic operations a second. Only the order of magnitude matters. */
  operationsPerSecond: number;
  /** The largest preset that is computed in a few seconds: in the plane, up to 32-D, and beyond. */
  sizes: { plane: Sizes; middling: Sizes; high: Sizes };
  /** The first run grows until it takes about this long, unless this is zero. */
  firstRunSeconds: number;
  /** Coordinates of Gaussian draws that a run off the stage may ask for. */
  quickDraws: number;
  /** The least time between pictures while a run is computed. Zero is the screen's own rate. */
  busyPictureMs: number;
  /** With more points than this, the stage draws an image of them all under these. */
  mostDots: number;
  /** How far the landscape's mesh may stray from the density, as a share of its highest peak. */
  surfaceTolerance: number;
  antialias: boolean;
  /** An emulated GPU draws lines far more slowly than the processor does by itself. */
  linesOnProcessor: boolean;
}

const WITHOUT_GPU = {
  operationsPerSecond: 1e9,
  // With fewer particles the middling presets lose modes, which is worse than a longer wait.
  sizes: { plane: [1000, 1000], middling: [1200, 400], high: [300, 200] },
  firstRunSeconds: 0,
  quickDraws: 4e7,
  mostDots: 2000,
  surfaceTolerance: 0.004,
  antialias: false,
  linesOnProcessor: true,
} as const;

export const DEVICE_PROFILES: Record<Engine['hardware'], DeviceProfile> = {
  // A laptop's integrated GPU is the one to suit.
  gpu: {
    operationsPerSecond: 1e11,
    sizes: { plane: [10_000, 10_000], middling: [2000, 1000], high: [2000, 1000] },
    firstRunSeconds: 1,
    quickDraws: 1e10,
    busyPictureMs: 0,
    mostDots: 5000,
    surfaceTolerance: 0.003,
    antialias: true,
    linesOnProcessor: false,
  },
  // Every core both computes and draws, so each picture delays the run.
  'software-adapter': { ...WITHOUT_GPU, busyPictureMs: 200 },
  // Most of a small run takes one core, and leaves the others to draw.
  cpu: { ...WITHOUT_GPU, busyPictureMs: 80 },
};
