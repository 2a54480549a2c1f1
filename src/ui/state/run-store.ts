import { create, type StoreApi, type UseBoundStore } from 'zustand';
import type { EngineInfo } from '../../runner';
import type { EngineChoice } from '../../scene/engine-choice';
import type { Scene } from '../../scene/schema';
import type { Backdrop } from '../../view/backdrop';
import { frameAt, type Run } from '../../view/recording';
import { DEVICE_PROFILES } from './device-profile';

/** Why nothing is being computed. */
export type Hold =
  | { reason: 'starting' }
  | { reason: 'bad-link'; message: string }
  | { reason: 'heavy'; message: string; scene: Scene };

export interface RunState {
  hold: Hold | null;
  engineChoice: EngineChoice;
  /** Null until the worker has opened an engine. */
  engine: EngineInfo | null;
  /** The last fault that the page got over, and how. It stays until it is dismissed. */
  notice: string | null;

  /** The run on show. After an edit it stays until the new one has caught up with the cursor. */
  run: Run | null;
  /** That new run, while it is being computed. */
  pending: Run | null;
  /** A finished run kept for comparison, without its recording. */
  pinned: Run | null;
  /** The current scene's target, which is drawn before any run of it is ready. */
  backdrop: Backdrop | null;

  /** A fractional index into the run's frames. It changes at every picture while playing. */
  cursor: number;
  playing: boolean;
  speed: number;
  loop: boolean;
  /** True while the page is out of sight: the cursor waits, and `playing` is kept. */
  suspended: boolean;
}

const store = create<RunState>(() => ({
  hold: { reason: 'starting' },
  engineChoice: 'auto',
  engine: null,
  notice: null,
  run: null,
  pending: null,
  pinned: null,
  backdrop: null,
  cursor: 0,
  playing: false,
  speed: 1,
  loop: false,
  suspended: false,
}));

/** For reading, with a selector. To change it, call an action of `run-controller` or `playback`. */
export const useRun: UseBoundStore<Omit<StoreApi<RunState>, 'setState'>> = store;

/** For the actions in this folder. */
export const writeRun = (changes: Partial<RunState>) => store.setState(changes);

/** Calls back when any of these has changed. Returns a way to stop. */
export const watchRun = (keys: (keyof RunState)[], onChange: (now: RunState) => void) =>
  store.subscribe((now, before) => keys.some((key) => now[key] !== before[key]) && onChange(now));

/** The run of the current scene, whether or not it is on show yet. */
export const latestRun = ({ run, pending }: RunState) => pending ?? run;

export const isComputing = () => latestRun(store.getState())?.status === 'running';

/** The frame at the cursor. It re-renders once a step, not once a picture. */
export const useCurrentFrame = () => useRun(({ run, cursor }) => frameAt(run, cursor));

export const deviceProfile = () => DEVICE_PROFILES[store.getState().engine?.hardware ?? 'cpu'];
