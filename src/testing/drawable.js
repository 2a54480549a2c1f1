// Hard densities that can be drawn from exactly, by their own recipes and with none of our samplers.
// Plain JavaScript, so that the benchmark can use it too.

/** A generator that shares nothing with the library's: a Weyl sequence through MurmurHash3's mixer. */
function randomFrom(seed) {
  let state = Math.imul(seed, 0x632be5ab);
  const uniform = () => {
    let word = (state = (state + 0x9e3779b9) | 0);
    word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return (((word ^ (word >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}

const range = (count) => [...Array(count).keys()];
const either = (random, first = 0.5) => Number(random.uniform() >= first);
/** A draw is its mode, that mode's centre, and an offset from it. */
const blob = (random, mode, centre, sdOf) => ({
  mode,
  centre,
  offset: centre.map((_, k) => sdOf(k) * random.normal()),
});
const gamma = (random, shape) => -range(shape).reduce((sum) => sum + Math.log(random.uniform()), 0);

function byRejection(random, low, high, logDensity, top) {
  for (;;) {
    const x = low + (high - low) * random.uniform();
    if (Math.log(random.uniform()) < logDensity(x) - top) return x;
  }
}

const ramp = (k) => 0.01 + (0.19 * k) / 31;
const WELL = Math.sqrt(3);

export const DRAWABLE = {
  'mixed scales': {
    text: '-((x1-0.4)/0.1)^2/2 - ((x2-0.7)/0.002)^2/2 - ((x3-0.9)/5e-5)^2/2 - ((x4-1)/1e-6)^2/2',
    modes: 1,
    draw: (random) => blob(random, 0, [0.4, 0.7, 0.9, 1], (k) => [0.1, 0.002, 5e-5, 1e-6][k]),
  },
  'far and narrow': {
    text: '-((x1-50000)/2000)^2/2 - ((x2-0.002)/1e-6)^2/2 - ((x3+300)/0.05)^2/2',
    modes: 1,
    draw: (random) => blob(random, 0, [50_000, 0.002, -300], (k) => [2000, 1e-6, 0.05][k]),
  },
  'unit cube': {
    text: 'sum(i=1..5, 2*log(x[i]) + 4*log(1-x[i]))',
    modes: 1,
    draw: (random) => ({
      mode: 0,
      centre: Array(5).fill(1 / 3),
      offset: range(5).map(() => 1 / (1 + gamma(random, 5) / gamma(random, 3)) - 1 / 3),
    }),
  },
  'two widths': {
    text: 'logsumexp(-sum(i=1..5, (x[i]-2)^2)/0.08 - 5*log(0.2), -sum(i=1..5, (x[i]+2)^2)/2)',
    modes: 2,
    draw(random) {
      const mode = either(random);
      return blob(random, mode, Array(5).fill([2, -2][mode]), () => [0.2, 1][mode]);
    },
  },
  'a mode of 2%': {
    text: 'logsumexp(log(0.02) - sum(i=1..6, (x[i]-3)^2)/2, log(0.98) - sum(i=1..6, (x[i]+2)^2)/2)',
    modes: 2,
    draw(random) {
      const mode = either(random, 0.02);
      return blob(random, mode, Array(6).fill([3, -2][mode]), () => 1);
    },
  },
  'far mode': {
    text: 'logsumexp(-(x1^2+x2^2)/2, log(100) - ((x1-30)^2+(x2-30)^2)/0.02)',
    modes: 2,
    draw(random) {
      const mode = either(random);
      return blob(random, mode, Array(2).fill([30, 0][mode]), () => [0.1, 1][mode]);
    },
  },
  'spike on slab': {
    text: 'logsumexp(log(0.9) - sum(i=1..10, x[i]^2)/0.02 - 10*log(0.1), log(0.1) - sum(i=1..10, x[i]^2)/2)',
    modes: 1,
    draw(random) {
      const part = either(random, 0.1);
      return blob(random, part, Array(10).fill(0), () => [1, 0.1][part]);
    },
  },
  'two ramps': {
    text: 'logsumexp(log(2) - sum(i=1..32, (x[i]+3)^2/(0.01+0.19*(i-1)/31))/2, -sum(i=1..32, (x[i]-3)^2/(0.2-0.19*(i-1)/31))/2)',
    modes: 2,
    draw(random) {
      const mode = either(random, 1 / 3);
      return blob(random, mode, Array(32).fill([3, -3][mode]), (k) =>
        Math.sqrt(ramp(mode ? k : 31 - k)),
      );
    },
  },
  'egg-box': {
    text: 'if(max(abs(x1-5*pi), abs(x2-5*pi)) < 5*pi, (2+cos(x1/2)*cos(x2/2))^5, -inf)',
    modes: 18,
    draw(random) {
      for (;;) {
        const [i, j] = range(2).map(() => Math.floor(6 * random.uniform()));
        const centre = [2 * Math.PI * i, 2 * Math.PI * j];
        const offset = range(2).map(() => 1.2 * (random.uniform() - 0.5));
        const isInside = centre.every((c, k) => c + offset[k] > 0 && c + offset[k] < 10 * Math.PI);
        const height = (2 + Math.cos(offset[0] / 2) * Math.cos(offset[1] / 2)) ** 5;
        if ((i + j) % 2 === 0 && isInside && Math.log(random.uniform()) < height - 243)
          return { mode: 6 * i + j, centre, offset };
      }
    },
  },
  shells: {
    text: 'logsumexp(-50*(sqrt((x1-3.5)^2+sum(i=2..10, x[i]^2))-2)^2, -50*(sqrt((x1+3.5)^2+sum(i=2..10, x[i]^2))-2)^2)',
    modes: 2,
    draw(random) {
      const mode = either(random);
      const radius = byRejection(
        random,
        1.4,
        2.7,
        (r) => 9 * Math.log(r / 2) - 50 * (r - 2) ** 2,
        0.2,
      );
      const normal = range(10).map(() => random.normal());
      const way = normal.map((z) => z / Math.hypot(...normal));
      const centre = way.map((u, k) => 2 * u + (k === 0 ? [3.5, -3.5][mode] : 0));
      return { mode, centre, offset: way.map((u) => (radius - 2) * u) };
    },
  },
  'log-gamma': {
    text: 'logsumexp(30*(x1-1/3) - exp(30*(x1-1/3)), 30*(x1-2/3) - exp(30*(x1-2/3))) + logsumexp(-450*(x2-1/3)^2, -450*(x2-2/3)^2) + sum(i=3..16, 30*(x[i]-2/3) - exp(30*(x[i]-2/3))) - 450*sum(i=17..30, (x[i]-2/3)^2)',
    modes: 4,
    draw(random) {
      const sides = [either(random), either(random)];
      const isSkewed = (k) => k !== 1 && k < 16;
      return {
        mode: 2 * sides[0] + sides[1],
        centre: range(30).map((k) => (1 + (sides[k] ?? 1)) / 3),
        offset: range(30).map(
          (k) => (isSkewed(k) ? Math.log(gamma(random, 1)) : random.normal()) / 30,
        ),
      };
    },
  },
  funnel: {
    text: '-x1^2/18 - sum(i=2..10, x[i]^2)/(2*exp(x1)) - 4.5*x1',
    modes: 1,
    draw(random) {
      const neck = 3 * random.normal();
      const { centre, offset } = blob(random, 0, Array(10).fill(0), () => Math.exp(neck / 2));
      return { mode: 0, centre, offset: offset.with(0, neck) };
    },
  },
  'many-well': {
    text: 'sum(i=1..16, -x[2*i-1]^4 + 6*x[2*i-1]^2 + x[2*i-1]/2 - x[2*i]^2/2)',
    modes: null,
    draw(random) {
      const well = () => byRejection(random, -3, 3, (x) => -(x ** 4) + 6 * x * x + x / 2, 9.9);
      const point = range(32).map((k) => (k % 2 ? random.normal() : well()));
      const centre = point.map((x, k) => (k % 2 ? 0 : WELL * Math.sign(x)));
      return { mode: Number(point[0] > 0), centre, offset: point.map((x, k) => x - centre[k]) };
    },
  },
};

/** Exact draws; or the same without mode 0, or with each offset scaled by `width`. */
export function drawsOf(name, count, seed, { lacksMode = false, width = 1 } = {}) {
  const random = randomFrom(seed);
  const rows = [];
  while (rows.length < count) {
    const { mode, centre, offset } = DRAWABLE[name].draw(random);
    if (!lacksMode || mode !== 0) rows.push(centre.map((c, k) => c + width * offset[k]));
  }
  return { count, dimension: rows[0].length, positions: Float64Array.from(rows.flat()) };
}
