import { CircleCheck, CircleHelp, CircleX, TriangleAlert } from 'lucide-react';
import type { Verdict } from '../../metrics/score-types';

const MARKS = {
  good: { Icon: CircleCheck, name: 'Good' },
  warning: { Icon: TriangleAlert, name: 'Doubtful' },
  bad: { Icon: CircleX, name: 'Failed' },
  unknown: { Icon: CircleHelp, name: 'Not known' },
};

/** The verdict's level as a shape as well as a colour. */
export function VerdictMark({ level }: Pick<Verdict, 'level'>) {
  const { Icon, name } = MARKS[level];
  return <Icon className="verdict-mark" data-level={level} role="img" aria-label={name} />;
}
