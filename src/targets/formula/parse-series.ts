import type { Reader } from './cursor';
import type { Span } from './errors';
import {
  DIMENSION_NAME,
  isNamed,
  mapChildren,
  partsOf,
  PLANE_COORDINATES,
  PRODUCT_LEVEL,
  SUM_LEVEL,
  type Expression,
  type IndexRange,
} from './syntax';
import type { Token } from './tokens';

type Series = IndexRange & { body: Expression };

/** Reads what follows `sum` or `prod`, in any of the spellings listed in docs/formulas.md. */
export function readSeries(parser: Reader, token: Token, name: 'sum' | 'prod'): Expression {
  const usage = `Write it like ${name}(i = 1..d, x[i]^2).`;
  const bound = () => parser.chain(SUM_LEVEL);
  const seesRange = () => parser.peek().kind === 'name' && /^(=|in)$/.test(parser.peek(1).text);

  function readIndex(): string {
    if (!seesRange()) parser.fail(`Expected an index and its range. ${usage}`, parser.peek());
    const index = parser.next();
    parser.next();
    return index.text;
  }

  function readRange(): IndexRange {
    const index = readIndex();
    if (parser.sees('range'))
      parser.fail(`Ranges count from 1 and include both ends. ${usage}`, parser.peek());
    const from = bound();
    parser.expect(['..', ':', 'to', ','], `Expected ".." and the last index. ${usage}`);
    return { index, from, to: bound() };
  }

  function withBody(range: IndexRange, read: () => Expression): Series {
    parser.indices.push(range.index);
    const body = read();
    parser.indices.pop();
    return { ...range, body };
  }

  function readScripts(): Series {
    const opener = parser.expect(['{', '('], usage);
    const [index, from] = parser.within(opener, () => [readIndex(), bound()] as const);
    parser.expect(['^'], `Expected "^" and the last index. ${usage}`);
    const to = parser.nested(() => parser.atom());
    return withBody({ index, from, to }, () => parser.nested(() => parser.chain(PRODUCT_LEVEL)));
  }

  function readArguments(): Series {
    if (seesRange()) {
      const range = readRange();
      parser.expect([','], `Expected "," and the term. ${usage}`);
      return withBody(range, () => parser.expression());
    }
    const args = [parser.expression()];
    while (parser.sees(',', 'for')) {
      if (parser.next().text === 'for' || (args.length === 1 && seesRange()))
        return { ...readRange(), body: args[0] };
      args.push(parser.expression());
    }
    const series = args.length === 1 ? overCoordinates(args[0], parser.indices) : positional(args);
    return series ?? parser.fail(`This ${name} needs an index and its range. ${usage}`, token);
  }

  const series = parser.accept('_')
    ? readScripts()
    : parser.within(parser.expect(['(', '[', '{'], usage), readArguments);
  if (PLANE_COORDINATES.includes(series.index))
    parser.fail(`${series.index} is a coordinate, so it cannot be an index. ${usage}`, token);
  const body = indexing(series.body, `x${series.index}`, series.index);
  return { kind: 'series', name, ...series, body, ...parser.since(token) };
}

/** sum(i, 1, 3, term) or sum(term, i, 1, 3). */
function positional(args: Expression[]): Series | undefined {
  if (args.length !== 4) return undefined;
  const [first, second, third, fourth] = args;
  if (first.kind === 'name' && !PLANE_COORDINATES.includes(first.name))
    return { index: first.name, from: second, to: third, body: fourth };
  if (second.kind === 'name') return { index: second.name, from: third, to: fourth, body: first };
  return undefined;
}

/** sum(x[i]^2), or NumPy's sum(x^2): one term for every coordinate. */
function overCoordinates(body: Expression, taken: string[]): Series | undefined {
  const parts = partsOf(body);
  const place: Span = { start: body.start, end: body.end };
  const from: Expression = { kind: 'number', value: 1, ...place };
  const to: Expression = { kind: 'name', name: DIMENSION_NAME, ...place };
  const isFree = (name: string) => name !== DIMENSION_NAME && !taken.includes(name);
  for (const part of parts) {
    if (part.kind === 'coordinate' && part.index.kind === 'name' && isFree(part.index.name))
      return { index: part.index.name, from, to, body };
  }
  const uses = (name: string) => parts.some((part) => isNamed(part, name));
  const index = ['i', 'j', 'k'].find((name) => isFree(name) && !uses(name));
  if (!index || uses('y') || !(uses('x') || uses(`x${index}`))) return undefined;
  return { index, from, to, body: indexing(body, 'x', index) };
}

/** Replaces each use of `name` by x[index]. */
function indexing(tree: Expression, name: string, index: string): Expression {
  if (!isNamed(tree, name)) return mapChildren(tree, (child) => indexing(child, name, index));
  const place: Span = { start: tree.start, end: tree.end };
  return { kind: 'coordinate', index: { kind: 'name', name: index, ...place }, ...place };
}
