import { MIXING, rivalMethod } from '../rivals/describe';
import type { TemperingDetail } from './detail';

export const tempering = rivalMethod<TemperingDetail>({
  title: 'Parallel tempering',
  note: 'a ladder of chains',
  help: 'A ladder of chains from the start to the target, whose neighbours swap states. It tunes the ladder, and gives log Z.',
  caption: ({ stage, lambdas, roundTrips }) => ({
    text: `${stage === 'tune' ? 'Tuning the ladder. ' : ''}Each rung moves, then neighbours offer to swap.`,
    readings: [
      { label: 'rungs', value: lambdas.length, as: 'count' },
      { label: 'round trips', value: roundTrips, as: 'count' },
    ],
  }),
  facts: [
    {
      key: 'roundTrips',
      label: 'Round trips',
      meaning: 'States that went from the start to the target and back. Each can bring a new mode.',
      as: 'count',
    },
    {
      key: 'barrier',
      label: 'Barrier Λ',
      meaning: 'The sum of the swaps’ rejection rates: how far the target is from the start.',
      as: 'number',
      digits: 2,
    },
    ...MIXING,
  ],
  load: () => import('./run'),
});
