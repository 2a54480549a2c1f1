import type { ChainFrame } from '../../sampler/run-types';
import type { Method } from '../method';

export const hmc: Method = {
  title: 'HMC',
  note: 'one chain',
  help: 'A baseline: one Hamiltonian Monte Carlo chain.',
  usesEngine: false,
  sizes: ['samples'],
  phases: () => [{ phase: 'chain', title: 'HMC chain', share: 1 }],
  caption: ({ points, acceptance }: ChainFrame) => ({
    title: 'HMC',
    text:
      points?.count === 0
        ? 'One chain burns in; these draws are not kept.'
        : 'One chain moves along leapfrog paths.',
    readings: [{ label: 'accepted', value: acceptance, as: 'percent' }],
  }),
  facts: (result) => [
    {
      label: 'HMC acceptance',
      meaning: 'The share of moves taken. A chain can accept nearly all and never leave its mode.',
      value: result?.acceptance ?? null,
      as: 'percent',
    },
  ],
  cost: ({ hmc, samples }, evaluation) => ({
    batched: 0,
    serial: (hmc.burnIn + samples) * hmc.leapfrogSteps * evaluation,
    waits: 0,
  }),
  run: async (context) => (await import('./run')).hmc(context),
};
