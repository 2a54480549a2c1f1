// Chooses δ by a `DeltaRule`, and writes the table that langevin.wgsl reads.
// It follows src/sampler/langevin-kernel.ts, which explains the coefficients.

struct Params {
  rule: u32,
  // δ itself, or the acceptance rate to steer for.
  value: f32,
  smallest: f32,
  largest: f32,
  knot_count: u32,
  levels: u32,
  level_ratio: f32,
  is_exponential: u32,
  // The longest drift in units of √δ. 0 is no limit.
  clip: f32,
  longest_drift: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> course: Course;
@group(0) @binding(2) var<storage, read> summary: Summary;
@group(0) @binding(3) var<storage, read> precisions: array<f32>;
// Pairs of λ and δ.
@group(0) @binding(4) var<storage, read> knots: array<vec2f>;
@group(0) @binding(5) var<storage, read_write> delta: f32;
// For each level: keep, push, restore and sd of every coordinate, and then the clip and the log peak.
@group(0) @binding(6) var<storage, read_write> kernel: array<vec4f>;

const LOG_ROOT_TWO_PI = 0.9189385332;

fn delta_on_curve(lambda: f32) -> f32 {
  var next = 0u;
  while (next + 1u < params.knot_count && knots[next].x < lambda) {
    next++;
  }
  let end = knots[next];
  if (next == 0u || end.x <= lambda) {
    return end.y;
  }
  let start = knots[next - 1u];
  let shares = vec2f(end.x - lambda, lambda - start.x) / (end.x - start.x);
  let ends = vec2f(start.y, end.y);
  if (params.rule == HARMONIC) {
    return 1.0 / dot(shares, 1.0 / ends);
  }
  let geometric = exp2(clamp(dot(shares, log2(ends)), -100.0, 100.0));
  return select(dot(shares, ends), geometric, params.rule == GEOMETRIC);
}

fn chosen_delta() -> f32 {
  if (params.rule == GIVEN) {
    return params.value;
  }
  if (params.rule == BY_ACCEPTANCE) {
    let acceptance = select(1.0, summary.accepted / max(summary.tried, 1.0), summary.tried > 0.0);
    return max(params.smallest, min(delta * delta_correction(acceptance, params.value), params.largest));
  }
  return delta_on_curve(course.lambda);
}

// (1 − exp(−x)) / x, by its series where the difference would cancel.
fn mean_decay(x: f32) -> f32 {
  if (x > 0.5) {
    return (1.0 - exp_negative(-x)) / x;
  }
  var series = 1.0;
  for (var n = 9u; n >= 2u; n--) {
    series = 1.0 - series * x / f32(n);
  }
  return series;
}

fn coefficients(a: f32, size: f32) -> vec4f {
  if (params.is_exponential == 0u) {
    return vec4f(1.0, size, -(1.0 - course.lambda) * a, sqrt(2.0 * size));
  }
  let x = a * size;
  let keep = select(1.0 - x * mean_decay(x), exp_negative(-x), x > 0.5);
  return vec4f(keep, size * mean_decay(x), course.lambda * a, sqrt(2.0 * size * mean_decay(2.0 * x)));
}

@compute @workgroup_size(1)
fn main() {
  delta = chosen_delta();
  var size = delta;
  for (var level = 0u; level < params.levels; level++) {
    var log_peak = 0.0;
    for (var k = 0u; k < D; k++) {
      let step = coefficients(precisions[k], size);
      kernel[level * (D + 1u) + k] = step;
      log_peak -= log(step.w) + LOG_ROOT_TWO_PI;
    }
    let clip = select(params.longest_drift, params.clip * sqrt(size), params.clip > 0.0);
    kernel[level * (D + 1u) + D] = vec4f(clip, log_peak, 0.0, 0.0);
    size /= params.level_ratio;
  }
}
