import { ACCEPTANCE, rivalMethod } from '../rivals/describe';
import type { SmcDetail } from './detail';

const STAGES: Record<SmcDetail['stage'], string> = {
  weigh: 'λ rises, and the particles are weighted.',
  resample: 'Heavy particles are copied, and light ones dropped.',
  move: 'Hamiltonian moves spread the copies apart.',
};

export const smc = rivalMethod<SmcDetail>({
  title: 'SMC',
  note: 'weigh, resample, move',
  help: 'Sequential Monte Carlo: particles are tempered onto the target by weighting, resampling and Hamiltonian moves. It gives log Z.',
  caption: ({ stage, isPilot, lambda, ess }) => ({
    text: `${isPilot ? 'Pilot run. ' : ''}${STAGES[stage]}`,
    readings: [
      { label: 'λ', value: lambda, as: 'number', digits: 2 },
      { label: 'ESS', value: ess, as: 'percent' },
    ],
  }),
  facts: [
    {
      key: 'particles',
      label: 'Particles',
      meaning: 'As many as the budget allows, judged by a small pilot run.',
      as: 'count',
    },
    {
      key: 'families',
      label: 'Ancestors',
      meaning: 'How many of the first particles the last ones effectively descend from.',
      as: 'count',
    },
    ACCEPTANCE,
  ],
  load: () => import('./run'),
});
