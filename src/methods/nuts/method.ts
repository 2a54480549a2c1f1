import { ACCEPTANCE, MIXING, rivalMethod, warmUp } from '../rivals/describe';
import type { Ending, NutsDetail } from './detail';

const ENDINGS: Record<Ending, string> = {
  'u-turn': 'until it turns back',
  depth: 'up to its limit',
  divergence: 'until it diverges',
  edge: 'until it leaves the support',
};

export const nuts = rivalMethod<NutsDetail>({
  title: 'NUTS',
  note: 'Hamiltonian chains',
  help: 'The No-U-Turn sampler, as in Stan: many Hamiltonian chains that learn their step and metric.',
  caption: (detail) => ({
    text: `${warmUp(detail)}A trajectory doubles ${ENDINGS[detail.ending]}; the chain moves to a point on it.`,
    readings: [{ label: 'steps', value: detail.doublings.length - 1, as: 'count' }],
  }),
  facts: [
    ...MIXING,
    {
      key: 'divergences',
      label: 'Divergences',
      meaning: 'Trajectories whose energy blew up. Any at all can mean that a region was missed.',
      as: 'count',
    },
    ACCEPTANCE,
  ],
  load: () => import('./run'),
});
