import { ACCEPTANCE, metropolisCaption, MIXING, rivalMethod } from '../rivals/describe';
import type { ChainsDetail } from '../rivals/detail';

export const mala = rivalMethod<ChainsDetail>({
  title: 'MALA',
  note: 'Langevin chains',
  help: 'Many Metropolis-adjusted Langevin chains that learn their step and covariance.',
  caption: (detail, frame) =>
    metropolisCaption('A chain drifts uphill, then adds noise.', detail, frame),
  facts: [...MIXING, ACCEPTANCE],
  load: () => import('./run'),
});
