import { create } from 'zustand';
import type { Score } from '../../metrics/score-types';
import type { Points, WeightedPoints } from '../../numerics/points';

export interface Imported {
  name: string;
  points: Points | WeightedPoints;
  /** Which chain each row is from, where the files say. */
  chains?: Uint32Array | null;
}

interface ImportedState {
  imported: Imported | null;
  /** True when the points replace the annealed particles. */
  drivesFlow: boolean;
  /** Against the scene's target. Null while it is computed, or when there is a `problem`. */
  score: Score | null;
  problem: string | null;
}

const NOTHING: ImportedState = { imported: null, drivesFlow: false, score: null, problem: null };

export const useImported = create<ImportedState>(() => NOTHING);

export const setImported = (imported: Imported | null) =>
  useImported.setState({ ...NOTHING, imported });

export const setDrivesFlow = (drivesFlow: boolean) => useImported.setState({ drivesFlow });
