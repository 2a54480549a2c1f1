import { varies, type Node } from '../graph';

/** These are dear enough to repay moving their arguments between lanes. */
const DEAR = ['exp', 'log', 'log1p'];

const kindOf = (node: Node) => (varies(node) ? DEAR.indexOf(node.op) : -1);

/** Reorders a schedule, so that dear operations which do not wait for each other come in twos. */
export function withTwins(nodes: Node[]): Node[][] {
  // A node's depth is the longest chain of dear operations that ends at it.
  const depths = new Map<Node, number>();
  for (const node of nodes) {
    const before = varies(node) ? node.args.map((arg) => depths.get(arg)!) : [];
    depths.set(node, Math.max(0, ...before) + Number(kindOf(node) >= 0));
  }
  const order = (a: Node, b: Node) => depths.get(a)! - depths.get(b)! || kindOf(b) - kindOf(a);
  const groups: Node[][] = [];
  for (const node of [...nodes].sort(order)) {
    const last = groups.at(-1);
    if (last?.length === 1 && kindOf(node) >= 0 && order(last[0], node) === 0) last.push(node);
    else groups.push([node]);
  }
  return groups;
}
