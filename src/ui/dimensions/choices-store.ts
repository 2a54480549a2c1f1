import { create } from 'zustand';
import type { Brush, Selection } from '../../view/dimensions/sight';
import { useScene } from '../state/scene-store';

export type Source = 'run' | 'imported' | 'both';

interface Choices extends Selection {
  /** The corner plot's coordinates. Null leaves them to the page. */
  coordinates: number[] | null;
  /** Whose points are shown, while some are imported. */
  source: Source;
}

/** What the user has picked. It outlasts the view, so that a visit to the stage loses nothing. */
export const useChoices = create<Choices>(() => ({
  mode: null,
  brush: null,
  coordinates: null,
  source: 'both',
}));

// The stage rings the selected mode, and another target's modes are not the same.
useScene.subscribe(({ scene }, before) => {
  if (useChoices.getState().mode === null) return;
  if (JSON.stringify(scene.target) !== JSON.stringify(before.scene.target)) clearMode();
});

export const clearMode = () => useChoices.setState({ mode: null });

export const setBrush = (brush: Brush | null) => useChoices.setState({ brush });

export const clearSelection = () => useChoices.setState({ mode: null, brush: null });

export const toggleMode = (mode: number) =>
  useChoices.setState((now) => ({ mode: now.mode === mode ? null : mode }));
