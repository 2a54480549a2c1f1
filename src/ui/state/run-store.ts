import { create } from 'zustand';
import type { Run } from '../../view/recording';

interface RunState {
  /** The run on show. After an edit it stays until the new one has caught up with the cursor. */
  run: Run | null;
  /** That new run, while it is being computed. */
  pending: Run | null;
}

export const useRun = create<RunState>(() => ({ run: null, pending: null }));

/** The run of the current scene, whether or not it is on show yet. */
export const latestRun = ({ run, pending }: RunState) => pending ?? run;

export const isComputing = () => latestRun(useRun.getState())?.status === 'running';
