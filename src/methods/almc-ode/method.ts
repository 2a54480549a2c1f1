import type { Method } from '../method';
import { cost } from './cost';
import { caption, facts } from './words';

export const almcOde: Method = {
  title: 'ALMC-ODE',
  note: 'anneal, then flow',
  help: 'The paper’s method: anneal weighted particles, then let them pull fresh points onto the target.',
  usesEngine: true,
  sizes: ['particles', 'samples'],
  phases: ({ reference }) =>
    reference.kind === 'fitted'
      ? [
          { phase: 'survey', title: 'Survey', share: 0.35 },
          { phase: 'anneal', title: 'Anneal', share: 0.3 },
          { phase: 'flow', title: 'Flow', share: 0.35 },
        ]
      : [
          { phase: 'anneal', title: 'Anneal', share: 0.6 },
          { phase: 'flow', title: 'Flow', share: 0.4 },
        ],
  caption,
  facts,
  cost,
  run: async (context) => (await import('./run')).almcOde(context),
};
