import type { FlowFrame } from '../../sampler/run-types';
import { flowReadings } from '../flow-readings';
import type { Method } from '../method';

export const mcOde: Method = {
  title: 'MC-ODE',
  note: 'the flow alone',
  help: 'A baseline: the same flow, pulled by fresh Monte Carlo draws in place of annealed particles.',
  usesEngine: true,
  sizes: ['samples', 'mcOde.draws'],
  phases: () => [{ phase: 'flow', title: 'MC-ODE flow', share: 1 }],
  caption: (frame: FlowFrame) => ({
    title: 'MC-ODE',
    text: 'New Gaussian points follow the pull of fresh Monte Carlo draws.',
    readings: flowReadings(frame),
  }),
  facts: () => [],
  cost: ({ mcOde, samples }, evaluation) => ({
    batched: mcOde.steps * samples * mcOde.draws * evaluation,
    serial: 0,
    waits: mcOde.steps,
  }),
  run: async (context) => (await import('./run')).mcOde(context),
};
