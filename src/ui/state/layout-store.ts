import { create } from 'zustand';
import type { Entrant } from '../../scene/entrants';

export const PANELS = ['header', 'controls', 'results', 'timeline', 'caption', 'tools'] as const;
export type Panel = (typeof PANELS)[number];

const EMBEDDED_PANELS: readonly Panel[] = ['timeline', 'caption', 'tools'];

export type Theme = 'light' | 'dark';

export interface LayoutState {
  view: 'stage' | 'dimensions' | 'race' | 'compare' | 'sweep';
  /** The panels, and the dotted paths of single controls, that a link asks for. Null is all. */
  show: readonly string[] | null;
  embed: boolean;
  lesson: number | null;
  /** The lesson's step, from 1. */
  step: number;
  /** Shows the algorithms in place of the results. */
  algorithm: boolean;
  presenting: boolean;
  theme: Theme;
  /** Who races, and the evaluations that each may spend. */
  race: readonly Entrant[];
  budget: number;
  /** What the compare view holds against what. */
  comparing: 'methods' | 'pinned';
  /** `shared`: a release is ready, but other tabs still need the files of this one. */
  update: 'none' | 'ready' | 'shared';
}

export const USUAL_RACE = {
  race: ['almc-ode', 'tempering', 'smc', 'nuts'],
  budget: 300_000,
} as const;

export const useLayout = create<LayoutState>(() => ({
  view: 'stage',
  show: null,
  embed: false,
  lesson: null,
  step: 1,
  algorithm: false,
  presenting: false,
  theme: 'light',
  ...USUAL_RACE,
  comparing: 'methods',
  update: 'none',
}));

export const setView = (view: LayoutState['view']) => useLayout.setState({ view });

/** Whether a view shows the run at the timeline's cursor. */
export const followsTimeline = (view: LayoutState['view']) =>
  view === 'stage' || view === 'dimensions';

/** The single controls that a link asks for, or null for the usual rail. */
export function chosenControls(show: LayoutState['show']): string[] | null {
  if (!show || show.includes('controls')) return null;
  return show.filter((name) => name !== 'stage' && !PANELS.includes(name as Panel));
}

function showsPanel({ show, embed, presenting, lesson }: LayoutState, panel: Panel): boolean {
  if (lesson !== null && panel === 'results' && !show) return false;
  if (presenting && panel === 'header') return false;
  if (!show) return embed ? EMBEDDED_PANELS.includes(panel) : !(presenting && panel === 'controls');
  return panel === 'controls' ? chosenControls(show)?.length !== 0 : show.includes(panel);
}

export const useShowsPanel = (panel: Panel) => useLayout((layout) => showsPanel(layout, panel));
