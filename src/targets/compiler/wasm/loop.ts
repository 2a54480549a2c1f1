import { neededBy, type Cells, type Loop, type Pass } from '../form';
import { isFixedAt, schedule, varies, type Node } from '../graph';
import type { Operation } from '../operations';
import { Arithmetic } from './arithmetic';
import { doWhile, f64, get, i32, pair, ROWS_TYPE, set, type Code, type Func } from './bytes';
import type { Layout } from './layout';
import { withTwins } from './twins';

/** The function's arguments: rows times 4, which is their place in a table of cells. */
const [FIRST, END] = [0, 1];

export interface Variant {
  pass: Pass;
  /** Rows taken at once: 1 or 2. */
  lanes: number;
  exact: boolean;
}

/** One pass over a stretch of a loop's rows, which must not be empty. */
export function loopFunction(loop: Loop, { pass, lanes, exact }: Variant, layout: Layout): Func {
  const { inputs, columns, output } = loop;
  const math = new Arithmetic(layout, lanes, exact, END + 1);
  const isBackward = pass === 'slopes';
  const row = get(isBackward ? END : FIRST);
  const closing: Code[] = [];
  const twice = (value: Code) => i32.add(value, value);
  const addressIn = (cells: Int32Array, lane: number) => [
    i32.load(layout.addressOf(cells) + 4 * lane, row),
    i32.timesEight,
  ];
  const increase = (offset: number, address: Code, amount: Code) =>
    f64.store(offset, address, f64.add(f64.load(offset, address), amount));

  function read(base: number, cells: Cells): Code {
    if (typeof cells === 'number') return pair.loadBoth(base + 8 * cells, i32.of(0));
    return math.keep(pair.gather(base, (lane) => addressIn(cells, lane), lanes));
  }

  /** A cell that every row shares gets its sum at the end, from a register. */
  function addTo(base: number, cells: Cells, amount: Code): void {
    if (typeof cells !== 'number') {
      for (let lane = 0; lane < lanes; lane++)
        math.statements.push(increase(base, addressIn(cells, lane), pair.lane(amount, lane)));
      return;
    }
    const local = math.nextLocal++;
    const sum = loop.rows === 1 ? amount : math.keep(pair.add(get(local), amount), local);
    const total = lanes === 1 ? pair.lane(sum, 0) : f64.add(pair.lane(sum, 0), pair.lane(sum, 1));
    closing.push(increase(base + 8 * cells, i32.of(0), total));
  }

  function coordinate(index: number): Code {
    if (index < inputs.length) return read(layout.cells, inputs[index]);
    const column = columns[index - inputs.length];
    if (!column) return read(layout.adjoints, output);
    return (lanes === 1 ? pair.loadBoth : pair.load)(layout.addressOf(column), twice(row));
  }

  const values = new Map<Node, Code>();
  const nodes = schedule(neededBy(loop, pass));
  for (const [node, twin] of lanes === 1 ? withTwins(nodes) : nodes.map((node) => [node])) {
    if (twin) {
      const [first, second] = [node, twin].map(({ args }) => values.get(args[0])!);
      const both = math.applyToBoth(node.op as Operation, first, second);
      values.set(node, both[0]).set(twin, both[1]);
    } else if (!varies(node)) values.set(node, math.number(node.value));
    else if (node.op === 'coordinate') values.set(node, coordinate(node.value));
    else {
      const args = node.args.map((arg) => values.get(arg)!);
      values.set(node, math.apply(node.op as Operation, args));
    }
  }
  if (!isBackward) addTo(layout.cells, output, values.get(loop.result)!);
  if (pass !== 'value') {
    loop.slopes.forEach((slope, k) => {
      if (!isFixedAt(slope, 0)) addTo(layout.adjoints, inputs[k], values.get(slope)!);
    });
  }

  const stride = i32.of(4 * lanes);
  const step = isBackward
    ? [set(END, i32.subtract(row, stride)), math.statements]
    : [math.statements, set(FIRST, i32.add(row, stride))];
  const rows = loop.rows === 1 ? step : doWhile(step, i32.less(get(FIRST), get(END)));
  return { type: ROWS_TYPE, integers: 0, pairs: math.nextLocal, body: [rows, closing] };
}
