import { create } from 'zustand';
import { frameAt } from '../../view/recording';
import { clamp } from '../../view/viewport';
import { useRun } from './run-store';

interface PlaybackState {
  /** A fractional index into the run's frames. It changes at every picture while playing. */
  cursor: number;
  playing: boolean;
  speed: number;
  loop: boolean;
  /** True while the page is out of sight: the cursor waits, and `playing` is kept. */
  suspended: boolean;
}

export const usePlayback = create<PlaybackState>(() => ({
  cursor: 0,
  playing: false,
  speed: 1,
  loop: false,
  suspended: false,
}));

export const lastIndex = () => Math.max(0, (useRun.getState().run?.frames.length ?? 0) - 1);

export const pause = () => usePlayback.setState({ playing: false });
export const restart = () => usePlayback.setState({ cursor: 0, playing: true });

/** Plays on, or from the start if the run has been played to its end. */
export function play(): void {
  const isOver = useRun.getState().run?.status !== 'running';
  if (isOver && usePlayback.getState().cursor >= lastIndex()) restart();
  else usePlayback.setState({ playing: true });
}

export const togglePlay = () => (usePlayback.getState().playing ? pause() : play());

/** Pauses at a cursor. */
export function seek(cursor: number): void {
  usePlayback.setState({ cursor: clamp(cursor, 0, lastIndex()), playing: false });
}

export function stepBy(steps: number): void {
  const { cursor } = usePlayback.getState();
  seek((steps > 0 ? Math.floor(cursor) : Math.ceil(cursor)) + steps);
}

/** The frame at the cursor. It re-renders once a step, not once a picture. */
export function useCurrentFrame() {
  const run = useRun((state) => state.run);
  return usePlayback(({ cursor }) => frameAt(run, cursor));
}
