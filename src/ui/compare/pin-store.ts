import { create } from 'zustand';
import type { Run } from '../../view/recording';
import { setView } from '../state/layout-store';

interface PinState {
  /** Run A, without its recording. */
  pinned: Run | null;
  tab: 'methods' | 'pinned';
}

export const usePin = create<PinState>(() => ({ pinned: null, tab: 'methods' }));

/** Keeps a finished run as A, and shows it beside the scene's own. */
export function pin(run: Run): void {
  usePin.setState({ pinned: { ...run, frames: [], drivers: null }, tab: 'pinned' });
  setView('compare');
}
