import { ACCEPTANCE, metropolisCaption, MIXING, rivalMethod } from '../rivals/describe';
import type { ChainsDetail } from '../rivals/detail';

export const rwm = rivalMethod<ChainsDetail>({
  title: 'Random walk',
  note: 'Metropolis chains',
  help: 'Many Metropolis chains that learn their step and covariance. It needs no gradient.',
  caption: (detail, frame) => metropolisCaption('A chain proposes a random step.', detail, frame),
  facts: [...MIXING, ACCEPTANCE],
  load: () => import('./run'),
});
