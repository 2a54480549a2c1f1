import { InputError } from '../../scene/errors';
import type { TableColumn } from './columns';
import { linesOf } from './lines';

/** The first word of each line of a .paramnames file. A label in TeX may follow it. */
export function parameterNames(text: string): string[] {
  const lines = [...linesOf(text)].filter(({ isComment }) => !isComment);
  return lines.map((line) => line.text.trim().split(/\s/)[0]);
}

/** Names the columns of a GetDist or MultiNest chain. A star marks a derived parameter. */
export function withParameterNames(columns: TableColumn[], names: string[]): TableColumn[] {
  if (columns.length !== names.length + 2) {
    throw new InputError(
      `The .paramnames file lists ${names.length} parameters, so there should be ${names.length + 2} columns with the weight and the likelihood. There are ${columns.length}.`,
    );
  }
  const [weight, likelihood, ...parameters] = columns;
  return [
    { ...weight, name: 'weight', role: 'weight' },
    { ...likelihood, name: 'minus log likelihood', role: 'bookkeeping' },
    ...parameters.map((column, k): TableColumn => {
      const role = names[k].endsWith('*') ? 'bookkeeping' : 'coordinate';
      return { ...column, name: names[k].replace(/\*$/, ''), role };
    }),
  ];
}
