import { varies, type Node } from '../../compiler/graph';
import { counted } from '../errors';
import { columnMajor } from '../indexing';
import { declarationsIn } from '../language/syntax';
import { STAN_LIMITS } from '../limits';
import type { Runner } from './runner';

/** What the results hold, with Stan's names and in its order. */
export interface Columns {
  names: string[];
  nodes: Node[];
  /** How many of the last are transformed parameters. */
  derived: number;
  notices: string[];
}

/** Long transformed parameters, such as a fitted value for each row, would swamp the results. */
export function chooseColumns({ program: { blocks }, scope }: Runner): Columns {
  const columns: Columns = { names: [], nodes: [], derived: 0, notices: [] };
  function keep(name: string): void {
    const { dims, items } = scope.find(name).value;
    for (const { offset, indices } of columnMajor(dims)) {
      columns.names.push([name, ...indices].join('.'));
      columns.nodes.push(items[offset]);
    }
  }

  for (const { name } of declarationsIn(blocks.parameters)) keep(name);
  const most = STAN_LIMITS.transformedColumns;
  const leftOut: string[] = [];
  for (const { name } of declarationsIn(blocks['transformed parameters'])) {
    const { items } = scope.find(name).value;
    const isFinite = items.every((item) => varies(item) || Number.isFinite(item.value));
    if (isFinite && columns.derived + items.length <= most) {
      keep(name);
      columns.derived += items.length;
    } else leftOut.push(name);
  }
  if (leftOut.length > 0) {
    columns.notices.push(
      `The results leave out ${leftOut.join(', ')}. They hold at most ${counted(most)} values of transformed parameters, and no variable with an infinite or unset element.`,
    );
  }
  return columns;
}
