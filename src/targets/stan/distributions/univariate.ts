import { varies, type Node } from '../../compiler/graph';
import { misuse } from '../errors';
import { define, splitHead } from '../library/definitions';
import { isTrue } from '../maths';
import { expected, isScalar, times, type Value } from '../values';
import type { Distribution, Terms } from './distribution';
import type { Univariate } from './univariate-table';

/** One element of each argument, for every outcome. A scalar serves them all. */
export function broadcast(args: Value[]): Node[][] {
  const lines = args.filter((arg) => !isScalar(arg));
  for (const arg of lines) {
    if (arg.dims.length > 1) expected('a number, a vector or a one-dimensional array', arg);
    if (arg.dims[0] !== lines[0].dims[0])
      misuse(`The sizes ${lines[0].dims[0]} and ${arg.dims[0]} do not match.`);
  }
  return times(lines[0]?.dims[0] ?? 1, (k) =>
    args.map(({ dims, items }) => items[dims.length > 0 ? k : 0]),
  );
}

export function univariate(
  head: string,
  rule: Univariate,
  isDiscrete: boolean,
): [string, Distribution] {
  const [name, names] = splitHead(head);

  function termsOf(
    text: string | undefined,
    ...conditions: (string | undefined)[]
  ): Terms | undefined {
    if (!text) return undefined;
    const term = define(names, text);
    const checks = conditions
      .flatMap((list) => list?.split(', ') ?? [])
      .map((condition) => ({ condition, holds: define(names, condition) }));
    const failure = (condition: string, row: Node[]) => {
      const named = names.filter(
        (arg, k) => condition.split(/\W+/).includes(arg) && !varies(row[k]),
      );
      const values = named.map((arg) => `${arg} is ${row[names.indexOf(arg)].value}`);
      return `${head} needs ${condition}, but ${values.join(' and ') || 'that never holds'}.`;
    };
    return (m, args, require) => {
      if (isDiscrete && args[0].type !== 'int')
        expected(`integers as the outcome of ${name}`, args[0]);
      return broadcast(args).map((row) => {
        m.spend(1);
        let result = term(m, row);
        for (const { condition, holds } of checks) {
          const met = holds(m, row);
          if (!isTrue(met)) result = require(met, result, () => failure(condition, row));
        }
        return result;
      });
    };
  }

  const [low, high] = [rule.support?.[0] ?? '-1 / 0', rule.support?.[1] ?? '1 / 0'].map((end) =>
    define(names, end),
  );
  const parts = {
    log: termsOf(rule.log, rule.needs, rule.outcome),
    below: termsOf(rule.below, rule.needs),
    above: termsOf(rule.above, rule.needs),
  };
  return [
    name,
    { args: names, isDiscrete, parts, support: (m, row) => [low(m, row), high(m, row)] },
  ];
}
