import fc from 'fast-check';
import { expect, test } from 'vitest';
import targetShader from '../../../shaders/target.wgsl?raw';
import guards from '../../../shaders/targets/formula.wgsl?raw';
import { loadDawn } from '../../engines/gpu/dawn';
import { Device } from '../../engines/gpu/device';
import { fromGpuLog, Workspace } from '../../engines/gpu/workspace';
import { POINTS, trees } from '../../testing/formula-trees';
import { planeTarget } from '../../testing/plane-target';
import { FUNCTIONS } from './functions';
import { toText } from './print';

const device = loadDawn().then((gpu) => Device.open(gpu));

/** Compiling is the slow part, so one shader holds many targets, each under its own names. */
function batchShader(targets) {
  let first = 0;
  const functions = targets.map(({ shader }, t) => {
    const code = shader.code
      .replace(guards, '')
      .replaceAll('fn log_density', `fn t${t}_log_density`)
      .replaceAll('target_data[', `target_data[${first} + `);
    first += shader.data.length;
    return code;
  });
  const calls = targets.map(
    (_, t) => `value = t${t}_log_density_and_gradient(&x, &gradient);
      results[i * ${targets.length}u + ${t}u] = vec4f(value, gradient[0], gradient[1], 0.0);`,
  );
  return `${functions.join('\n')}
    struct Params {
      first: u32,
      end: u32,
    }
    @group(0) @binding(0) var<uniform> params: Params;
    @group(0) @binding(2) var<storage, read> points: array<Point>;
    @group(0) @binding(3) var<storage, read_write> results: array<vec4f>;
    @compute @workgroup_size(WORKGROUP)
    fn main(@builtin(global_invocation_id) id: vec3u) {
      let i = params.first + id.x;
      if (i >= params.end) { return; }
      var x = points[i];
      var gradient: Point;
      var value: f32;
      ${calls.join('\n')}
    }`;
}

const onCpu = (target, point) => {
  const gradient = new Float64Array(2);
  return [target.logDensityAndGradient(Float64Array.from(point), gradient), ...gradient];
};

/** The value and gradient of every formula at every point, on both engines. */
async function onBoth(texts, points) {
  const targets = texts.map((text) => planeTarget(text));
  const space = new Workspace(await device);
  const files = [targetShader, guards, batchShader(targets)];
  const program = await space.device.compile('formulas', files, { D: 2 });
  const words = 4 * points.length * targets.length;
  const buffers = {
    target_data: space.upload(targets.flatMap(({ shader }) => [...shader.data])),
    points: space.upload(points.flat()),
    results: space.create(words),
  };
  await space.run(program, { threads: points.length, cost: 1, buffers });
  const results = new Float32Array((await space.read([buffers.results, words]))[0]);
  space.dispose();
  expect(results.every(Number.isFinite)).toBe(true);
  return points.flatMap((point, i) =>
    targets.map((target, t) => {
      const [value, ...gradient] = results.subarray(4 * (i * targets.length + t)).slice(0, 3);
      const gpu = [fromGpuLog(value), ...gradient];
      return { target, point, gpu, cpu: onCpu(target, point), label: `${texts[t]} at ${point}` };
    }),
  );
}

const agree = (a, b, tolerance) =>
  a.every(
    (value, k) => value === b[k] || Math.abs(value - b[k]) < tolerance * (1 + Math.abs(b[k])),
  );

const disagreements = (rows, tolerance) =>
  rows
    .filter(({ gpu, cpu }) => !agree(gpu, cpu, tolerance))
    .map(({ label, gpu, cpu }) => `${label}: ${gpu} against ${cpu}`);

test('every function agrees with the CPU', async () => {
  const texts = Object.entries(FUNCTIONS).map(
    ([name, { arity }]) => `${name}(${['x', 'y', 'a'].slice(0, arity[0])})`,
  );
  expect(disagreements(await onBoth(texts, POINTS), 1e-3)).toEqual([]);
});

test('random trees agree with the CPU', async () => {
  const texts = fc.sample(trees(3), { seed: 4, numRuns: 40 }).map((tree) => toText(tree));
  const rows = await onBoth(texts, POINTS);
  // f32 cannot follow a formula that magnifies its own rounding.
  const steady = rows.filter(({ target, point, cpu }) => {
    const nudged = point.map((value) => value * (1 + 1e-6));
    return agree(onCpu(target, nudged), cpu, 2e-4);
  });
  expect(disagreements(steady, 5e-3)).toEqual([]);
  expect(steady.filter(({ cpu }) => cpu[0] > -Infinity).length).toBeGreaterThan(100);
});

test('domains, overflow, kinks and far points agree with the CPU', async () => {
  const texts = [
    '-x^2/2 - y^2/2 + 1e7',
    '2*log(x) - x - y^2/2',
    '-log(abs(x))/2 - y^2',
    '-sqrt(x^2 + y^2) - abs(x)',
    'log(exp(-50*(x-4)^2) + exp(-50*(x+4)^2)) - y^2/2',
    'log(a*x^2*exp(-x^2) + (y > 0)*exp(-y^2)/3)',
    '-1e-9*exp(x^2)',
    'exp(x) - exp(2*x)',
    'x^40 - x^42',
    '1e-6*log(0 < x < 100)',
    'if(x > 0, -sqrt(x), sqrt(b))',
    'if(x > 0, log(x), y)',
    'x^3 + x^(a + 2.3) + x^-2',
    'sin(x) + cos(3*x) + tanh(50*x) + atan2(y, x)',
    'exp(10*x)/(1 + exp(10*x)) - log(cosh(20*y))',
    'log(Phi(x/10)) + lgamma(abs(x) + 1)',
  ];
  const points = [
    [0, 0],
    [0, 1],
    [-2, 0],
    [0.5, -0.25],
    [4, 3],
    [-90, 20],
    [300, -40],
  ];
  expect(disagreements(await onBoth(texts, points), 2e-3)).toEqual([]);
});
