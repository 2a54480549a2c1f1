import { rivalMethod } from '../rivals/describe';
import type { NestedDetail } from './detail';

export const nested = rivalMethod<NestedDetail>({
  title: 'Nested sampling',
  note: 'a rising contour',
  help: 'Live points climb inside a rising contour, by slice moves. It gives log Z with its error, and needs no gradient.',
  caption: ({ stage, logVolume, live }) => ({
    text: `${stage === 'pilot' ? 'Pilot run. ' : ''}The lowest point dies; slices find a higher one.`,
    readings: [
      { label: 'live', value: live, as: 'count' },
      { label: 'log volume', value: logVolume, as: 'number', digits: 3 },
    ],
  }),
  facts: [
    {
      key: 'livePoints',
      label: 'Live points',
      meaning: 'As many as the budget allows. A mode with less than one of them may be lost.',
      as: 'count',
    },
    {
      key: 'ess',
      label: 'Effective draws',
      meaning: 'How many equally weighted draws the dead points are worth.',
      as: 'count',
    },
  ],
  load: () => import('./run'),
});
