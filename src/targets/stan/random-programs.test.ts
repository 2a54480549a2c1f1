import fc from 'fast-check';
import { expect, test } from 'vitest';
import targetShader from '../../../shaders/target.wgsl?raw';
import { loadDawn } from '../../engines/gpu/dawn';
import { Device } from '../../engines/gpu/device';
import { fromGpuLog, Workspace } from '../../engines/gpu/workspace';
import { InputError } from '../../scene/errors';
import { evaluate } from '../../testing/formula-trees';
import { differences, irregularPoint, modelTarget } from '../../testing/stan-models';
import { cpuEvaluators } from '../compiler/cpu';
import { interpret } from '../compiler/interpreter';
import { compileToWasm } from '../compiler/wasm/module';
import { modelOf } from './model';

const fill = (template, parts) =>
  parts.reduce((text, part, k) => text.replaceAll(`$${k + 1}`, part), template);
const from = (templates, part) =>
  fc
    .tuple(fc.constantFrom(...templates), part, part, part)
    .map(([template, ...parts]) => fill(template, parts));

function expressions(depth) {
  const leaf = fc.constantFrom('a', 's', 'x[n]', 'b[g[n]]', 'p[g[n]]', 'h[n - 1]', 'c', '0.7');
  if (depth === 0) return leaf;
  const shapes = [
    '($1 + $2)',
    '($1 - $2)',
    '($1 * $2)',
    'tanh($1)',
    'sin($1)',
    'inv_logit($1)',
    'log1p_exp($1)',
    'hypot($1, s)',
    '($1 / (1 + square($2)))',
    'log_sum_exp({$1, $2, $3})',
    'log_mix(p[1], $1, $2)',
    '(x[n] > 0 ? $1 : $2)',
    '($1 > 0.1 ? $2 : $3)',
    'bent($1)',
  ];
  return fc.oneof(leaf, { weight: 4, arbitrary: from(shapes, expressions(depth - 1)) });
}

const statements = from(
  [
    'x[n] ~ normal($1, s);',
    'x[n] ~ student_t(2 + s, $1, exp(tanh($2)));',
    'g[n] ~ poisson_log(tanh($1));',
    'g[n] ~ categorical(p);',
    '(x[n] > 0) ~ bernoulli_logit($1);',
    'if ($1 > 0.2) target += -square($2); else sum_so_far += $3;',
    'sum_so_far += $1;',
  ],
  expressions(2),
);

const programs = fc.tuple(expressions(2), statements, statements).map(
  ([
    recursion,
    first,
    second,
  ]) => `functions { real bent(real t) { if (t < 0) return t / 2; return sqrt(t + 1) - 1; } }
  data { int N; vector[N] x; array[N] int g; }
  parameters { real a; real<lower=0> s; vector[3] b; simplex[3] p; real<lower=a, upper=a + s> c; }
  model {
    vector[N] h; real sum_so_far = 0;
    h[1] = a;
    for (n in 2:N) { h[n] = tanh(${recursion}); ${first} ${second} }
    target += -log1p(square(sum_so_far)) - dot_self(h - mean(h));
  }`,
);

const dataWith = (N) => ({
  N,
  x: irregularPoint(N, 2),
  g: Array.from({ length: N }, (_, n) => 1 + ((n * n + (n >> 1)) % 3)),
});
const POINTS = [0, 1, 2].map((phase) => irregularPoint(8, phase));
const gap = (a, b) =>
  Math.max(...a.map((value, k) => Math.abs(value - b[k]) / (1 + Math.abs(b[k]))));
const listed = ({ value, gradient }) => [value, ...gradient];

test('gradients match finite differences, and WebAssembly matches the interpreter', () => {
  fc.sample(programs, { seed: 17, numRuns: 40 }).forEach((program, k) => {
    const { density } = modelOf(
      program,
      JSON.stringify({ ...dataWith(5 + k), x: [...dataWith(5 + k).x] }),
    ).compiled();
    const [compiled, reference] = [compileToWasm, interpret].map((make) => ({
      dimension: 8,
      logOffset: 0,
      ...cpuEvaluators(density, make),
    }));
    for (const point of POINTS) {
      const result = evaluate(compiled, point);
      expect(result.value, program).toBeGreaterThan(-Infinity);
      expect(compiled.logDensity(point)).toBe(result.value);
      expect(gap(listed(result), listed(evaluate(reference, point))), program).toBeLessThan(1e-11);
      expect(gap(result.gradient, differences(compiled.logDensity, point)), program).toBeLessThan(
        1e-6,
      );
    }
  });
});

test('a program with a character changed is compiled, or refused as bad input', () => {
  const edits = fc.tuple(programs, fc.nat(), fc.constantFrom(...";,[]()'|-*/<=0n:{}", ''));
  let refused = 0;
  for (const [program, place, character] of fc.sample(edits, { seed: 5, numRuns: 400 })) {
    const at = place % program.length;
    try {
      modelTarget(program.slice(0, at) + character + program.slice(at + 1), dataWith(4));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(200);
});

const ON_POINTS = `struct Params {
    first: u32,
    end: u32,
  }
  @group(0) @binding(0) var<uniform> params: Params;
  @group(0) @binding(2) var<storage, read> points: array<Point>;
  @group(0) @binding(3) var<storage, read_write> results: array<f32>;
  @compute @workgroup_size(WORKGROUP)
  fn main(@builtin(global_invocation_id) id: vec3u) {
    let i = params.first + id.x;
    if (i >= params.end) { return; }
    var x = points[i];
    var gradient: Point;
    results[i * (D + 2u)] = log_density(&x);
    results[i * (D + 2u) + 1u] = log_density_and_gradient(&x, &gradient);
    for (var k = 0u; k < D; k++) { results[i * (D + 2u) + 2u + k] = gradient[k]; }
  }`;

async function expectGpuToAgree(device, target, points) {
  const space = new Workspace(device);
  const width = target.dimension + 2;
  const program = await device.compile('stan', [targetShader, target.shader.code, ON_POINTS], {
    D: target.dimension,
  });
  const buffers = {
    target_data: space.upload([...target.shader.data]),
    points: space.upload(points.flatMap((point) => [...point])),
    results: space.create(width * points.length),
  };
  await space.run(program, { threads: points.length, cost: 1, buffers });
  const results = new Float32Array((await space.read([buffers.results, width * points.length]))[0]);
  space.dispose();
  points.forEach((point, i) => {
    const [alone, value, ...gradient] = results.subarray(i * width, (i + 1) * width);
    const cpu = evaluate({ ...target, logOffset: 0 }, point);
    if (cpu.value === -Infinity)
      expect([fromGpuLog(alone), fromGpuLog(value), ...gradient]).toEqual([
        -Infinity,
        ...listed(cpu),
      ]);
    else
      expect(
        gap([alone, value, ...gradient], [cpu.value, ...listed(cpu)]),
        `${[alone, value, ...gradient]} against ${listed(cpu)}`,
      ).toBeLessThan(2e-3);
  });
}

test('the GPU agrees with float64, through recursions and undefined branches', async () => {
  const device = await Device.open(await loadDawn());
  for (const program of fc.sample(programs, { seed: 18, numRuns: 1 }))
    await expectGpuToAgree(device, modelTarget(program, dataWith(35)), POINTS);
  const branches =
    'parameters { real u; } model { real r = sqrt(u); for (n in 1:3) if (u > -1) target += r * n; else target += u; }';
  await expectGpuToAgree(device, modelTarget(branches), [[2], [-0.5], [-2]]);
});

test('the shader’s size does not grow with the rows, and one that cannot fit says why', () => {
  const mixture = `data { int N; vector[N] x; } parameters { vector[2] m; }
    model { for (n in 1:N) target += log_mix(0.3, normal_lpdf(x[n] | m[1], 1), normal_lpdf(x[n] | m[2], 2)); }`;
  const [few, many] = [50, 5000].map((N) => modelTarget(mixture, dataWith(N)).shader);
  expect(many.code.replace(/\d+/g, '')).toBe(few.code.replace(/\d+/g, ''));
  const recursion = modelTarget(
    'parameters { real u; } model { real h = u; for (n in 1:900) { h = sin(h); target += h; } }',
  );
  expect(recursion.shader).toBeUndefined();
  expect(recursion.whyNoShader).toMatch(/needs \d+ values at once/);
});
