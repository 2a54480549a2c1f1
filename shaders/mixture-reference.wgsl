// A fitted π₀: the Student t mixture of src/sampler/mixture-reference.ts.
// `mixture` holds the number of components and then a record for each.

@group(0) @binding(2) var<storage, read> mixture: array<f32>;

const LOG_PEAK = 0u;
const CUMULATIVE = 1u;
const IS_DIAGONAL = 2u;
const MEAN = 3u;
const SCALE = MEAN + D;
const WHITENING = SCALE + D * D;
const RECORD = WHITENING + D * D;
const POWER = 0.5 * f32(DEGREES + D);
// Keeps a sum of squares within f32.
const MOST_SDS = 1e15;

fn record_of(component: u32) -> u32 {
  return 1u + component * RECORD;
}

fn first_column(record: u32, row: u32) -> u32 {
  return select(0u, row, mixture[record + IS_DIAGONAL] > 0.0);
}

// Coordinate `row` of x, in a component's own coordinates.
fn whitened(record: u32, x: ptr<function, Point>, row: u32) -> f32 {
  var z = 0.0;
  for (var k = first_column(record, row); k <= row; k++) {
    z += mixture[record + WHITENING + row * D + k] * ((*x)[k] - mixture[record + MEAN + k]);
  }
  return clamp(z, -MOST_SDS, MOST_SDS);
}

// Coordinate `row` of scale · v.
fn scaled(record: u32, v: ptr<function, Point>, row: u32) -> f32 {
  var sum = 0.0;
  for (var k = first_column(record, row); k <= row; k++) {
    sum += mixture[record + SCALE + row * D + k] * (*v)[k];
  }
  return sum;
}

fn squared_distance(record: u32, x: ptr<function, Point>) -> f32 {
  var squares = 0.0;
  for (var row = 0u; row < D; row++) {
    let z = whitened(record, x, row);
    squares += z * z;
  }
  return squares;
}

fn log_term(record: u32, squares: f32) -> f32 {
  return mixture[record + LOG_PEAK] - POWER * log(1.0 + squares / f32(DEGREES));
}

fn log_mixture_density(x: ptr<function, Point>) -> f32 {
  var top = LOG_ZERO;
  var sum = 1.0;
  for (var c = 0u; c < u32(mixture[0]); c++) {
    let term = log_term(record_of(c), squared_distance(record_of(c), x));
    let ratio = exp_negative(-abs(term - top));
    sum = select(sum + ratio, sum * ratio + 1.0, term > top);
    top = max(top, term);
  }
  return top + log(sum);
}

// Returns log ρ and log π₀, and writes ∇ log ρ.
fn evaluate(x: ptr<function, Point>, gradient: ptr<function, Point>) -> vec2f {
  return vec2f(evaluate_target(x, gradient), log_mixture_density(x));
}
