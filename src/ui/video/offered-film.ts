import { create } from 'zustand';
import type { Film } from './storyboard';

export interface Offer {
  /** What the video shows, as a sentence. */
  subject: string;
  /** Null until it has been computed. */
  film: Film | null;
}

/** What the Video button films in place of the stage's run, while another view offers it. */
export const useOfferedFilm = create<{ offer: Offer | null }>(() => ({ offer: null }));
