// The arithmetic that formulas and Stan programs are compiled to, by src/targets/compiler/wgsl.ts.
// Nothing here overflows or leaves a built-in's domain. ±FORMULA_INFINITY stands in for ±∞, and
// behaves like it. Outside its domain a function returns any finite number, and the caller flags it.

const FORMULA_INFINITY = 1e30;
// In target_data or a cell: NaN.
const FORMULA_UNDEFINED = 2e30;
const FORMULA_FARTHEST = 1e9;
const FORMULA_PI = 3.14159265;

fn formula_is_infinite(a: f32) -> bool {
  return abs(a) >= 0.1 * FORMULA_INFINITY;
}

// Bounding the point lets most products go without a guard.
fn formula_coordinate(a: f32) -> f32 {
  return clamp(a, -FORMULA_FARTHEST, FORMULA_FARTHEST);
}

fn formula_slope(slope: f32, is_zero: bool) -> f32 {
  return select(slope, 0.0, is_zero | formula_is_infinite(slope));
}

// Whether a + b is ∞ − ∞, or so near it that no digit is left.
fn formula_cancels(a: f32, b: f32) -> bool {
  return min(max(a, b), -min(a, b)) > 1e28;
}

// Adds a row's result to a cell, which stays undefined once any of its terms is.
fn formula_accumulate(sum: f32, term: f32, is_undefined: bool) -> f32 {
  let is_spoilt = is_undefined | (sum >= FORMULA_UNDEFINED) | formula_cancels(sum, term);
  return select(clamp(sum + term, -FORMULA_INFINITY, FORMULA_INFINITY), FORMULA_UNDEFINED, is_spoilt);
}

fn formula_multiply(a: f32, b: f32) -> f32 {
  let room = FORMULA_INFINITY / max(abs(a), 1.0);
  let is_infinite = formula_is_infinite(max(abs(a), abs(b)));
  return select(a * clamp(b, -room, room), sign(a) * sign(b) * FORMULA_INFINITY, is_infinite);
}

fn formula_divide(a: f32, b: f32) -> f32 {
  let divisor = max(abs(b), max(abs(a) / FORMULA_INFINITY, 1e-37));
  let quotient = select(a / divisor, sign(a) * FORMULA_INFINITY, formula_is_infinite(a) | (b == 0.0));
  return select(select(quotient, -quotient, b < 0.0), 0.0, formula_is_infinite(b));
}

fn formula_is_indeterminate(a: f32, b: f32) -> bool {
  return (max(abs(a), abs(b)) == 0.0) | formula_is_infinite(min(abs(a), abs(b)));
}

// e^69 counts as infinite.
fn formula_exp(a: f32) -> f32 {
  return select(exp(clamp(a, -87.0, 69.0)), 0.0, a < -87.0);
}

fn formula_log(a: f32) -> f32 {
  let finite = select(log(max(a, 1.2e-38)), -FORMULA_INFINITY, a <= 0.0);
  return select(finite, FORMULA_INFINITY, formula_is_infinite(a));
}

// Series near zero, where 1 + a would lose the digits of a.
fn formula_log1p(a: f32) -> f32 {
  let near = clamp(a, -0.25, 0.25);
  let s = near / (2.0 + near);
  let z = s * s;
  return select(formula_log(1.0 + a), 2.0 * s * (1.0 + z * (1.0 / 3.0 + z * (0.2 + z / 7.0))), a == near);
}

fn formula_expm1(a: f32) -> f32 {
  let t = clamp(a, -0.25, 0.25);
  let series = t * (1.0 + t / 2.0 * (1.0 + t / 3.0 * (1.0 + t / 4.0 * (1.0 + t / 5.0 * (1.0 + t / 6.0)))));
  return select(formula_exp(a) - 1.0, series, a == t);
}

fn formula_sqrt(a: f32) -> f32 {
  return select(select(sqrt(max(a, 1.2e-38)), 0.0, a <= 0.0), a, formula_is_infinite(a));
}

// The built-in pow is undefined for a negative base, even with a whole exponent.
fn formula_power(a: f32, b: f32) -> f32 {
  let size = formula_exp(formula_multiply(b, select(formula_log(abs(a)), 0.0, abs(a) == 1.0)));
  return select(size, -size, (a < 0.0) & (fract(0.5 * b) != 0.0));
}

// The built-in sin may be off by 2⁻¹¹, and by anything outside [−π, π]. This one takes turns.
fn formula_sin_of_turns(turns: f32) -> f32 {
  let near = turns - round(turns);
  let t = 2.0 * FORMULA_PI * sign(near) * min(abs(near), 0.5 - abs(near));
  let s = t * t;
  return t * (1.0 - s / 6.0 * (1.0 - s / 20.0 * (1.0 - s / 42.0 * (1.0 - s / 72.0 * (1.0 - s / 110.0)))));
}

fn formula_sin(a: f32) -> f32 {
  return clamp(formula_sin_of_turns(a * (0.5 / FORMULA_PI)), -1.0, 1.0);
}

fn formula_cos(a: f32) -> f32 {
  return clamp(formula_sin_of_turns(0.25 - abs(a) * (0.5 / FORMULA_PI)), -1.0, 1.0);
}

// Some GPUs overflow inside tanh. It is ±1 in f32 well before 10.
fn formula_tanh(a: f32) -> f32 {
  return clamp(tanh(clamp(a, -10.0, 10.0)), -1.0, 1.0);
}

// The built-in atan2 need not be right on the axes.
fn formula_atan2(y: f32, x: f32) -> f32 {
  let flat = atan(min(abs(x), abs(y)) / max(max(abs(x), abs(y)), 1e-37));
  let acute = select(flat, 0.5 * FORMULA_PI - flat, abs(y) > abs(x));
  let upper = select(acute, FORMULA_PI - acute, x < 0.0);
  return select(upper, -upper, y < 0.0);
}

// Stirling's series at a + 4, brought back by the recurrence.
fn formula_log_gamma(a: f32) -> f32 {
  let x = clamp(a, 1e-37, 1e27);
  let z = x + 4.0;
  let r = 1.0 / z;
  let series = r * (1.0 / 12.0 - r * r * (1.0 / 360.0 - r * r / 1260.0));
  let rising = log(x) + log(x + 1.0) + log(x + 2.0) + log(x + 3.0);
  return select((z - 0.5) * log(z) - z + 0.91893853 + series - rising, FORMULA_INFINITY, a > 1e27);
}

fn formula_digamma(a: f32) -> f32 {
  let x = max(a, 1.0 / FORMULA_INFINITY);
  let r = 1.0 / (x + 4.0);
  let series = r * (0.5 + r * (1.0 / 12.0 - r * r * (1.0 / 120.0 - r * r / 252.0)));
  return log(x + 4.0) - series - 1.0 / x - 1.0 / (x + 1.0) - 1.0 / (x + 2.0) - 1.0 / (x + 3.0);
}

// A power series near zero, and Laplace's continued fraction in the tails.
fn formula_log_erfc(a: f32) -> f32 {
  let near = clamp(a, -1.5, 1.5);
  let far = clamp(abs(a), 1.5, 1e15);
  var series = 1.0;
  var fraction = far;
  for (var k = 20.0; k > 0.0; k -= 1.0) {
    series = 1.0 + series * near * near / (k + 0.5);
    fraction = far + 0.5 * k / fraction;
  }
  let middle = log(1.0 - 1.12837917 * near * exp(-near * near) * series);
  let tail = -far * far - log(1.77245385 * fraction);
  return select(select(log(2.0 - exp_negative(tail)), tail, a > 0.0), middle, abs(a) < 1.5);
}
