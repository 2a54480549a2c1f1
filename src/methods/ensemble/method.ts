import { ACCEPTANCE, metropolisCaption, MIXING, rivalMethod } from '../rivals/describe';
import type { EnsembleDetail } from './detail';

const MOVES = {
  stretch: 'A walker slides along the line to another.',
  differential: 'A walker steps along the difference of two others.',
};

export const ensemble = rivalMethod<EnsembleDetail>({
  title: 'Ensemble',
  note: 'walkers, as in emcee',
  help: 'Walkers that propose moves from one another’s positions. It needs no gradient, and no choice of units.',
  caption: (detail, frame) => metropolisCaption(MOVES[detail.move], detail, frame),
  facts: [...MIXING, ACCEPTANCE],
  load: () => import('./run'),
});
