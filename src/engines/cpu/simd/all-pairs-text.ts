import { BATCH, BLOCK, FADE, KEPT, KEPT_SIZE, PEAK, ROW, SOURCES, TERMS, TILE } from './layout';

/** `products` expands |q − x|², which saves a third of the work but loses digits far from the centre. */
export type Form = 'products' | 'differences';

export interface Kernel {
  dimension: number;
  form: Form;
  hasMeans: boolean;
}

const each = (count: number, text: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => text(k)).join('\n');
const get = (name: string) => `(local.get $${name})`;
const set = (name: string, value: string) => `(local.set $${name} ${value})`;
const number = (value: number) => `(i32.const ${value})`;
const binary = (name: string) => (a: string, b: string) => `(f32x4.${name} ${a} ${b})`;
const [add, sub, mul, max] = ['add', 'sub', 'mul', 'pmax'].map(binary);
const load = (at: string, offset: number) => `(v128.load offset=${offset} ${at})`;
const splat = (at: string, offset: number) => `(v128.load32_splat offset=${offset} ${at})`;
const store = (at: string, offset: number, value: string) =>
  `(v128.store offset=${offset} ${at} ${value})`;
const advance = (name: string, by: number) => set(name, `(i32.add ${get(name)} ${number(by)})`);
const whileBelow = (name: string, by: number, end: string, body: string) =>
  `(loop ${body} ${advance(name, by)} (br_if 0 (i32.lt_u ${get(name)} ${end})))`;
const locals = (type: string, names: string) => names.replace(/\w+/g, `(local $$$& ${type})`);
const [ORIGIN, ZEROS] = [number(0), '(v128.const i32x4 0 0 0 0)'];

/** A row of the batch's queries is two vectors. A tile is those by four sources, or coordinates. */
const halves = (text: (half: number) => string) => each(2, text);
const tile = (size: number, text: (sum: string, k: number, half: number) => string) =>
  each(size, (k) => halves((half) => text(`sum${k}_${half}`, k, half)));
const TILE_LOCALS = tile(TILE, (sum) => sum);
const sourceSize = (dimension: number) => 4 * (1 + dimension);

/** Writes each pair's log term, for one block of sources, and the largest so far. */
function terms({ dimension, form }: Kernel): string {
  const stride = sourceSize(dimension);
  const isProduct = form === 'products';
  const weight = (k: number) => splat(get('source'), k * stride);
  const coordinate = (c: number) => `
    ${halves((half) => set(`q${half}`, load(get('query'), BATCH.queries + c * ROW + 16 * half)))}
    ${tile(TILE, (sum, k, half) => {
      const fetch = half === 0 ? set('x', splat(get('at'), k * stride + 4 * (1 + c))) : '';
      const [q, x] = [get(`q${half}`), get('x')];
      const part = isProduct ? mul(q, x) : mul(`(local.tee $gap ${sub(q, x)})`, get('gap'));
      return fetch + set(sum, add(get(sum), part));
    })}`;
  const coordinates =
    dimension <= 2
      ? each(dimension, coordinate)
      : whileBelow('query', ROW, get('queryEnd'), coordinate(0) + advance('at', 4));
  return `(func $terms (param $batch i32) (param $source i32) (param $end i32) (param $rate v128)
    ${locals('i32', 'query queryEnd at term')} ${locals('v128', `q0 q1 x gap top0 top1 ${TILE_LOCALS}`)}
    ${set('queryEnd', `(i32.add ${get('batch')} ${number(dimension * ROW)})`)}
    ${halves((half) => set(`top${half}`, load(get('batch'), BATCH.top + 16 * half)))}
    ${whileBelow(
      'source',
      TILE * stride,
      get('end'),
      `${tile(TILE, (sum, k) => set(sum, isProduct ? weight(k) : ZEROS))}
      ${set('query', get('batch'))} ${set('at', get('source'))}
      ${coordinates}
      ${isProduct ? '' : tile(TILE, (sum, k) => set(sum, sub(weight(k), mul(get('rate'), get(sum)))))}
      ${tile(TILE, (sum, k, half) => store(get('term'), TERMS + k * ROW + 16 * half, get(sum)))}
      ${halves((half) => {
        const [a, b, c, d] = [0, 1, 2, 3].map((k) => get(`sum${k}_${half}`));
        return set(`top${half}`, max(get(`top${half}`), max(max(a, b), max(c, d))));
      })}
      ${advance('term', TILE * ROW)}`,
    )}
    ${halves((half) => store(ORIGIN, PEAK + 16 * half, get(`top${half}`)))})`;
}

/** In the order of the layout's table. From memory they are quicker than built in place. */
const CONSTANTS = ['cutoff', 'rounder', 'c4', 'c3', 'c2', 'c1', 'c0'];

/** Replaces `x` by 2ˣ, from its whole part and a polynomial, or by zero outside the mask `kept`. */
function power(x: string, kept: string): string {
  const series = CONSTANTS.slice(2)
    .map(get)
    .reduce((sum, next) => add(mul(sum, get(x)), next));
  return `${set(x, `(v128.and ${get(x)} ${get(kept)})`)}
    ${set('whole', add(get(x), get('rounder')))}
    ${set(x, sub(get(x), sub(get('whole'), get('rounder'))))}
    ${set(x, `(v128.and ${get(kept)} (i32x4.add ${series} (i32x4.shl ${get('whole')} ${number(23)})))`)}`;
}

/** Adds each term's share of the largest to the totals, and lists the sources that have any. */
function shares({ dimension, hasMeans }: Kernel): string {
  const depths = (term: (half: number) => string) =>
    halves(
      (half) => `${set(`x${half}`, sub(term(half), get(`top${half}`)))}
        ${set(`kept${half}`, `(f32x4.gt ${get(`x${half}`)} ${get('cutoff')})`)}`,
    );
  const powers = halves((half) => power(`x${half}`, `kept${half}`));
  const listing = `${halves((half) => store(get('entry'), KEPT + 16 * half, get(`x${half}`)))}
    (i32.store offset=${KEPT + ROW} ${get('entry')} ${get('source')}) ${advance('entry', KEPT_SIZE)}`;
  return `(func $shares (param $batch i32) (param $source i32) (param $end i32) (result i32)
    ${locals('i32', 'term entry')}
    ${locals('v128', `x0 x1 kept0 kept1 top0 top1 total0 total1 whole ${CONSTANTS.join(' ')}`)}
    ${each(CONSTANTS.length, (k) => set(CONSTANTS[k], load(ORIGIN, 16 * k)))}
    ${halves((half) => set(`top${half}`, load(ORIGIN, PEAK + 16 * half)))}
    ${whileBelow(
      'source',
      sourceSize(dimension),
      get('end'),
      `${depths((half) => load(get('term'), TERMS + 16 * half))}
      (if (i32x4.bitmask (v128.or ${get('kept0')} ${get('kept1')})) (then
        ${powers}
        ${halves((half) => set(`total${half}`, add(get(`total${half}`), get(`x${half}`))))}
        ${hasMeans ? listing : ''}))
      ${advance('term', ROW)}`,
    )}
    ${depths((half) => load(get('batch'), BATCH.top + 16 * half))}
    ${powers}
    ${halves((half) => {
      const [fade, total] = [get(`x${half}`), BATCH.total + 16 * half];
      return `${store(ORIGIN, FADE + 16 * half, fade)}
        ${store(get('batch'), BATCH.top + 16 * half, get(`top${half}`))}
        ${store(get('batch'), total, add(mul(load(get('batch'), total), fade), get(`total${half}`)))}`;
    })}
    ${get('entry')})`;
}

/** Fades the moments to the new largest term, and adds each listed source, times its share. */
function moments({ dimension }: Kernel): string {
  const first = BATCH.queries + dimension * ROW;
  const some = (size: number) => `
    ${tile(size, (sum) => set(sum, ZEROS))} ${set('entry', ORIGIN)}
    ${whileBelow(
      'entry',
      KEPT_SIZE,
      get('end'),
      `${set('at', `(i32.add ${get('column')} (i32.load offset=${KEPT + ROW} ${get('entry')}))`)}
      ${halves((half) => set(`share${half}`, load(get('entry'), KEPT + 16 * half)))}
      ${tile(size, (sum, k, half) => {
        const fetch = half === 0 ? set('x', splat(get('at'), 4 * (1 + k))) : '';
        return fetch + set(sum, add(get(sum), mul(get(`share${half}`), get('x'))));
      })}`,
    )}
    ${tile(size, (sum, k, half) => {
      const at = first + k * ROW + 16 * half;
      const faded = mul(load(get('batch'), at), load(ORIGIN, FADE + 16 * half));
      return store(get('batch'), at, add(faded, get(sum)));
    })}
    ${advance('batch', size * ROW)}`;
  const rest = dimension % TILE;
  return `(func $moments (param $batch i32) (param $end i32)
    ${locals('i32', 'column entry at')} ${locals('v128', `share0 share1 x ${TILE_LOCALS}`)}
    (br_if 0 (i32.eqz ${get('end')}))
    ${dimension < TILE ? '' : whileBelow('column', 4 * TILE, number(4 * (dimension - rest)), some(TILE))}
    ${rest > 0 ? some(rest) : ''})`;
}

/**
 * WebAssembly text for Σ w · 2^(−rate · |q − x|²), and for the sources' moments under those terms.
 * Each lane is a query, so its sums never depend on which other queries share its call.
 */
export function allPairsText(kernel: Kernel): string {
  const { dimension, hasMeans } = kernel;
  const block = BLOCK * sourceSize(dimension);
  const place = `${get('batch')} ${get('source')} ${get('end')}`;
  const sharing = `(call $shares ${place})`;
  return `(module (import "host" "memory" (memory 0))
    ${terms(kernel)} ${shares(kernel)} ${hasMeans ? moments(kernel) : ''}
    (func (export "run") (param $batch i32) (param $batchesEnd i32) (param $sourcesEnd i32) (param $rate f32)
      ${locals('i32', 'source end')}
      ${whileBelow(
        'batch',
        BATCH.size(dimension, hasMeans),
        get('batchesEnd'),
        `${set('source', number(SOURCES))}
        ${whileBelow(
          'source',
          block,
          get('sourcesEnd'),
          `${set('end', `(i32.add ${get('source')} ${number(block)})`)}
          (if (i32.gt_u ${get('end')} ${get('sourcesEnd')}) (then ${set('end', get('sourcesEnd'))}))
          (call $terms ${place} (f32x4.splat ${get('rate')}))
          ${hasMeans ? `(call $moments ${get('batch')} ${sharing})` : `(drop ${sharing})`}`,
        )}`,
      )}))`;
}
