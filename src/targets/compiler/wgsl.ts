import guards from '../../../shaders/targets/formula.wgsl?raw';
import { neededBy, planOf, type Cells, type Form, type Loop, type Pass } from './form';
import { schedule, varies } from './graph';
import type { Operation } from './operations';
import { ShaderBody, ShaderData, type Leaf } from './wgsl-body';
import { TRANSLATIONS } from './wgsl-operations';

/** The constant of the same name in `shaders/targets/formula.wgsl`. */
const FORMULA_FARTHEST = 1e9;

/** What one GPU thread can be asked to hold, to compile and to loop over. */
export const SHADER_LIMITS = { cells: 512, operations: 4000, rows: 20_000 };

const indented = (lines: string[]) => lines.map((line) => `  ${line}`).join('\n');

function shaderWith(data: ShaderData, value: string[], gradient: string[]) {
  const code = `${guards}
fn log_density(x: ptr<function, Point>) -> f32 {
${indented(value)}
}

fn log_density_and_gradient(x: ptr<function, Point>, gradient: ptr<function, Point>) -> f32 {
${indented(gradient)}
}
`;
  return { code, data: Float32Array.from(data.numbers) };
}

/** WGSL for a form with one row, which needs no cells. Every number in it is read from the data. */
export function straightShader({ loops: [{ result, slopes }] }: Form) {
  const data = new ShaderData();
  const body = new ShaderBody(data, (k) => ({
    code: `formula_coordinate((*x)[${k}])`,
    bound: FORMULA_FARTHEST,
    mayBeUndefined: false,
  }));
  const forward = body.declare(schedule([result]), true);
  const backward = body.declare(schedule(slopes), false);
  const { name, flag = 'false' } = body.valueOf(result);
  const opening = [...forward, `let is_zero = ${flag} | formula_is_infinite(${name});`];
  const stores = slopes.map(
    (node, k) => `(*gradient)[${k}] = formula_slope(${body.valueOf(node).name}, is_zero);`,
  );
  const closing = `return select(${name}, LOG_ZERO, is_zero);`;
  return shaderWith(data, [...opening, closing], [...opening, ...backward, ...stores, closing]);
}

/** Why a form cannot be a shader, if it cannot. */
export function shaderObstacle({ cells, loops }: Form): string | undefined {
  const steps = loops.flatMap(({ result }) => schedule([result]).filter(varies));
  if (steps.some(({ op }) => op !== 'coordinate' && !TRANSLATIONS[op as Operation]))
    return 'it needs a special function that only the CPU has, such as the incomplete gamma function';
  const rows = loops.reduce((sum, loop) => sum + loop.rows, 0);
  const needs = [
    [cells, SHADER_LIMITS.cells, 'values at once'],
    [steps.length, SHADER_LIMITS.operations, 'different operations'],
    [rows, SHADER_LIMITS.rows, 'turns of its loops'],
  ] as const;
  const excess = needs.find(([count, limit]) => count > limit);
  if (!excess) return undefined;
  const [count, limit] = [excess[0], excess[1]].map((number) => number.toLocaleString('en'));
  return `each particle needs ${count} ${excess[2]}, and a shader is allowed ${limit}`;
}

/** The statements for one row of a loop. */
function rowLines(loop: Loop, pass: Pass, data: ShaderData): string[] {
  const { inputs, columns, output } = loop;
  const entry = (table: Float64Array | Int32Array) =>
    `target_data[${data.placeOf(table, table)}u + row]`;
  const at = (cells: Cells) => (typeof cells === 'number' ? cells : `u32(${entry(cells)})`);
  const body = new ShaderBody(data, (k): Leaf => {
    if (k < inputs.length)
      return { code: `cells[${at(inputs[k])}]`, bound: Infinity, mayBeUndefined: true };
    const column = columns[k - inputs.length];
    if (!column) return { code: `adjoints[${at(output)}]`, bound: Infinity, mayBeUndefined: false };
    const bound = column.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
    return { code: entry(column), bound: bound || Infinity, mayBeUndefined: Number.isNaN(bound) };
  });
  const lines = pass === 'slopes' ? [] : body.declare(schedule([loop.result]), true);
  lines.push(...body.declare(schedule(neededBy(loop, pass)), false));
  const add = (cell: string, amount: string, flag = 'false') =>
    lines.push(`${cell} = formula_accumulate(${cell}, ${amount}, ${flag});`);
  if (pass !== 'slopes') {
    const { name, flag } = body.valueOf(loop.result);
    add(`cells[${at(output)}]`, name, flag);
  }
  if (pass !== 'value')
    loop.slopes.forEach((slope, k) => add(`adjoints[${at(inputs[k])}]`, body.valueOf(slope).name));
  return lines;
}

/** WGSL for a form that meets no obstacle. Rows, and the order of the runs, are read from the data. */
export function loopShader(form: Form) {
  const data = new ShaderData();

  function follow(withGradient: boolean): string[] {
    const cases = new Map<string, { index: number; lines: string[] }>();
    const plan = planOf(form, withGradient).flatMap(({ loop, pass, first, end }) => {
      const key = `${loop} ${pass}`;
      if (!cases.has(key)) {
        const lines = [
          'for (var at = first; at < end; at++) {',
          `  let row = ${pass === 'slopes' ? 'first + end - 1u - at' : 'at'};`,
          ...rowLines(form.loops[loop], pass, data).map((line) => `  ${line}`),
          '}',
        ];
        cases.set(key, { index: cases.size, lines });
      }
      return [cases.get(key)!.index, first, end];
    });
    const start = data.placeOf(plan, plan);
    return [
      `var cells: array<f32, ${form.cells}>;`,
      ...(withGradient ? [`var adjoints: array<f32, ${form.cells}>;`] : []),
      'for (var k = 0u; k < D; k++) { cells[k] = formula_coordinate((*x)[k]); }',
      `for (var run = ${start}u; run < ${start + plan.length}u; run += 3u) {`,
      '  let first = u32(target_data[run + 1u]);',
      '  let end = u32(target_data[run + 2u]);',
      '  switch u32(target_data[run]) {',
      ...[...cases.values()].flatMap(({ index, lines }) => [`case ${index}u: {`, ...lines, '}']),
      '    default: {}',
      '  }',
      '}',
      'let is_zero = formula_is_infinite(cells[D]);',
      ...(withGradient
        ? ['for (var k = 0u; k < D; k++) { (*gradient)[k] = formula_slope(adjoints[k], is_zero); }']
        : []),
      'return select(cells[D], LOG_ZERO, is_zero);',
    ];
  }
  return shaderWith(data, follow(false), follow(true));
}
