import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundled } from '../harness/bundled.js';
import { gradientSeconds } from '../harness/gradient-time.js';
import { harness, outside } from '../harness/outside.js';

const loadCompiler = () => bundled(harness('stan-compiler.ts'));
const wave = (k) => Math.sin(1 + 2.4 * k * k);
const listOf = (length, make) => Array.from({ length }, (_, k) => make(k));

const rowsOfData = (N) => ({
  N,
  X: listOf(N, (n) => listOf(3, (k) => wave(3 * n + k))),
  y: listOf(N, (n) => 2 * wave(n + 0.5)),
  group: listOf(N, (n) => 1 + (n % 3)),
  count: listOf(N, (n) => Math.round(3 + 3 * wave(n + 0.25))),
});

const microseconds = (seconds) => `${(1e6 * seconds).toFixed(1)} µs`;

/** The log density and gradient of one wide program, against RStan's. Needs R, rstan and jsonlite. */
export async function rstan() {
  const { stanSpec, stanTarget } = await loadCompiler();
  const program = readFileSync(harness('many-features.stan'), 'utf8');
  const data = rowsOfData(200);
  const target = stanTarget(stanSpec(program, data));
  const { dimension } = target;
  const points = listOf(20, (i) => listOf(dimension, (k) => wave(i * dimension + k)));

  // Named for the program, so that RStan compiles it only once.
  const folder = join(
    tmpdir(),
    `almc-ode-rstan-${createHash('sha256').update(program).digest('hex').slice(0, 12)}`,
  );
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(join(folder, 'input.json'), JSON.stringify({ data, points }));
  outside('Rscript', [harness('rstan.R'), harness('many-features.stan'), folder]);
  const { version, secondsPerStep, answers } = JSON.parse(
    readFileSync(join(folder, 'output.json'), 'utf8'),
  );

  const gaps = points.map((point, i) => {
    const gradient = new Float64Array(dimension);
    const value =
      target.logOffset + target.logDensityAndGradient(Float64Array.from(point), gradient);
    return [value, ...gradient].map(
      (ours, k) => Math.abs(ours - answers[i][k]) / (1 + Math.abs(answers[i][k])),
    );
  });
  const worst = (part) => Math.max(...gaps.flatMap(part)).toExponential(1);
  console.log(
    `RStan ${version}, ${dimension} parameters, ${data.N} rows, ${points.length} points.`,
  );
  console.log(
    `Largest relative difference: ${worst((row) => row[0])} in the log density, ${worst((row) => row.slice(1))} in the gradient.`,
  );
  console.log(
    `A gradient takes ${microseconds(gradientSeconds(target, dimension))}. RStan's sampler takes ${microseconds(secondsPerStep)} a leapfrog step.`,
  );
}

const MODELS = {
  regression: 'y ~ normal(X * beta, sigma);',
  mixture:
    'for (n in 1:N) target += log_mix(share, normal_lpdf(y[n] | beta[1], sigma), normal_lpdf(y[n] | beta[2], 1));',
  recursion:
    'real v = 1; for (n in 1:N) { y[n] ~ normal(beta[1], sqrt(v)); v = sigma + share * (v + square(y[n] - beta[1])); }',
};

/** Time and memory at 1,000 and 10,000 rows. Each compilation has a process of its own. */
export async function rows() {
  const { cpuEvaluators, modelOf, wasmOf } = await loadCompiler();
  console.log(
    '| Model | Rows | Compiling | Peak memory added | Code | Gradient |\n|---|---|---|---|---|---|',
  );
  for (const [name, model] of Object.entries(MODELS)) {
    for (const N of [1000, 10_000]) {
      const program = `data { int N; matrix[N, 3] X; vector[N] y; }
        parameters { vector[3] beta; real<lower=0> sigma; real<lower=0, upper=1> share; } model { ${model} }`;
      const data = JSON.stringify(rowsOfData(N));
      const input = JSON.stringify({ program, data });
      const { seconds, megabytes } = JSON.parse(
        outside(process.execPath, [harness('compile-once.js')], { input }),
      );
      const { density } = modelOf(program, data).compiled();
      const gradient = microseconds(gradientSeconds(cpuEvaluators(density), 5));
      const code = `${(wasmOf(density, false).bytes.length / 1000).toFixed(1)} kB`;
      console.log(
        `| ${[name, N.toLocaleString('en'), `${seconds.toFixed(2)} s`, `${megabytes.toFixed(0)} MB`, code, gradient].join(' | ')} |`,
      );
    }
  }
}
