import { MixtureEditor } from '../problem/MixtureEditor';
import { FIRST_MIXTURE, startMixture } from '../problem/own-scenes';
import { DIMENSION, type TargetPage } from './target-page';

export const mixture = {
  settings: { 'target.dimension': DIMENSION },
  Editor: MixtureEditor,
  starter: {
    title: 'Draw a mixture',
    text: 'Add, drag, resize and reweight modes on the stage.',
    scene: FIRST_MIXTURE,
    start: startMixture,
  },
} satisfies TargetPage;
