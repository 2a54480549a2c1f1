// Densities that break samplers, each with its log Z and a few moments or one share of its mass.
// Most have closed forms. The lines, the egg-box and the Rosenbrock are by quadrature.

const formula = (dimension, text) => ({ kind: 'formula', dimension, text });
const sum = (values) => values.reduce((total, value) => total + value, 0);
const HALF_LOG_2_PI = Math.log(2 * Math.PI) / 2;

function line(name, xs, logZ, mean, sd) {
  const squares = [2.1, 2, 2.3, 2.2, 2.5, 2.4].map((y, i) => `(${y} - x1 - ${xs[i]}*x2)^2`);
  const text = `-(${squares.join(' + ')})*exp(-2*x3)/2 - 6*x3 - x1^2/50 - x2^2/2 - (x3 + 2)^2/2`;
  return { name, target: formula(3, text), logZ, moments: [{ coordinate: 3, mean, sd }] };
}

const gaussian = (name, means, sds) => ({
  name,
  target: formula(
    means.length,
    means.map((mean, k) => `- ((x${k + 1} - (${mean}))/${sds[k]})^2/2`).join(' '),
  ),
  logZ: sum(sds.map((sd) => Math.log(sd) + HALF_LOG_2_PI)),
  moments: means.map((mean, k) => ({ coordinate: k + 1, mean, sd: sds[k] })),
});

function mixture(name, dimension, means, sd) {
  const mean = sum(means.map(([x]) => x)) / means.length;
  const variance = sum(means.map(([x]) => (x - mean) ** 2)) / means.length + sd ** 2;
  return {
    name,
    target: { kind: 'mixture', dimension, modes: means.map((at) => ({ mean: at, sd, weight: 1 })) },
    logZ: 0,
    modes: means.length,
    moments: [{ coordinate: 1, mean, sd: Math.sqrt(variance) }],
  };
}

/** Forty points spread at random over ±40, by Park and Miller's generator. */
function forty(dimension) {
  let state = 20_260_101;
  const next = () => 80 * ((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) - 40;
  return Array.from({ length: 40 }, () => Array.from({ length: dimension }, next));
}

const shared = (name, dimension, text, logZ, [coordinate, above, value]) => ({
  name,
  target: formula(dimension, text),
  logZ,
  share: { coordinate, above, value },
});

const spread = (name, dimension, text, logZ, mean, sd) => ({
  name,
  target: formula(dimension, text),
  logZ,
  moments: [{ coordinate: 1, mean, sd }],
});

const logGamma = (x, at) => `30*(${x} - ${at}) - exp(30*(${x} - ${at}))`;
const shell = (at) => `-50*(sqrt((x1 - (${at}))^2 + sum(i = 2..10, x[i]^2)) - 2)^2`;

// prettier-ignore
export const HARD_DENSITIES = [
  line('line-on-ages', [20, 30, 40, 50, 60, 70], 3.5638, -2.02571, 0.36286),
  line('line-on-years', [2015, 2016, 2017, 2018, 2019, 2020], 0.545, -1.63486, 0.31333),
  gaussian('mixed-scales', [0.4, 0.7, 0.9, 1], [0.1, 0.002, 5e-5, 1e-6]),
  gaussian('far-and-narrow', [50_000, 0.002, -300], [2000, 1e-6, 0.05]),
  spread('unit-cube-5', 5, 'sum(i = 1..5, 2*log(x[i]) + 4*log(1 - x[i]))', -5 * Math.log(105), 0.375, 0.16137),
  shared('two-widths-5', 5, 'logsumexp(5*log(5) - 12.5*sum(i = 1..5, (x[i] - 2)^2), -sum(i = 1..5, (x[i] + 2)^2)/2)', Math.LN2 + 5 * HALF_LOG_2_PI, [1, 1.2, 0.5003]),
  shared('far-mode', 2, 'logsumexp(-(x1^2 + x2^2)/2, log(100) - 50*((x1 - 30)^2 + (x2 - 30)^2))', Math.LN2 + 2 * HALF_LOG_2_PI, [1, 15, 0.5]),
  spread('spike-on-slab-10', 10, 'logsumexp(log(0.9e10) - 50*sum(i = 1..10, x[i]^2), log(0.1) - sum(i = 1..10, x[i]^2)/2)', 10 * HALF_LOG_2_PI, 0, Math.sqrt(0.109)),
  shared('two-ramps-32', 32, 'logsumexp(log(2) - sum(i = 1..32, (x[i] + 3)^2/(0.01 + 0.19*(i - 1)/31))/2, -sum(i = 1..32, (x[i] - 3)^2/(0.01 + 0.19*(32 - i)/31))/2)', -9.0754, [1, 0, 1 / 3]),
  shared('egg-box', 2, 'if(max(abs(x1 - 5*pi), abs(x2 - 5*pi)) < 5*pi, (2 + cos(x1/2)*cos(x2/2))^5, -inf)', 242.7506, [1, 5 * Math.PI, 0.5]),
  shared('shells-10', 10, `logsumexp(${shell(3.5)}, ${shell(-3.5)})`, 8.8749, [1, 0, 0.5]),
  shared('log-gamma-30', 30, `logsumexp(${logGamma('x1', '1/3')}, ${logGamma('x1', '2/3')}) + logsumexp(-450*(x2 - 1/3)^2, -450*(x2 - 2/3)^2) + sum(i = 3..16, ${logGamma('x[i]', '2/3')}) - 450*sum(i = 17..30, (x[i] - 2/3)^2)`, 2 * Math.LN2 + 15 * HALF_LOG_2_PI - 30 * Math.log(30), [2, 0.5, 0.5]),
  spread('funnel-10', 10, '-x1^2/18 - 4.5*x1 - exp(-x1)*sum(i = 2..10, x[i]^2)/2', Math.log(3) + 10 * HALF_LOG_2_PI, 0, 3),
  { name: 'rosenbrock-10', target: formula(10, '-sum(i = 1..9, 100*(x[i + 1] - x[i]^2)^2 + (1 - x[i])^2)'), logZ: -20.0824 },
  shared('many-well-32', 32, 'sum(i = 1..16, -x[2*i - 1]^4 + 6*x[2*i - 1]^2 + x[2*i - 1]/2 - x[2*i]^2/2)', 164.6957, [1, 0, 0.8443]),
  mixture('forty-in-2', 2, forty(2), 1),
  mixture('forty-in-50', 50, forty(50), 1),
  mixture('five-in-100', 100, [[10, 10], [15, 15], [5, 15], [15, 5], [5, 5]], Math.sqrt(0.1)),
];

/** A run's errors, each over its bar: 0.1 in log Z (0.3 for the many-well), 0.1 sd, 12% and 0.03. */
export function errorsOf({ name, logZ, moments = [], share }, result) {
  const { positions, dimension, count } = result.samples;
  const column = (k) => Array.from({ length: count }, (_, i) => positions[i * dimension + k - 1]);
  const errors = { logZ: Math.abs(result.logZ - logZ), mean: 0, sd: 0, share: 0 };
  for (const { coordinate, mean, sd } of moments) {
    const scores = column(coordinate).map((x) => (x - mean) / sd);
    const middle = sum(scores) / count;
    const width = Math.sqrt(sum(scores.map((z) => (z - middle) ** 2)) / count);
    errors.mean = Math.max(errors.mean, Math.abs(middle));
    errors.sd = Math.max(errors.sd, Math.abs(width - 1));
  }
  if (share) {
    const above = column(share.coordinate).filter((x) => x > share.above).length;
    errors.share = Math.abs(above / count - share.value);
  }
  const bars = { logZ: name.startsWith('many-well') ? 0.3 : 0.1, mean: 0.1, sd: 0.12, share: 0.03 };
  return { ...errors, worst: Math.max(...Object.keys(bars).map((key) => errors[key] / bars[key])) };
}
