// One Langevin move of every particle, with or without a Metropolis test.
// src/sampler/langevin-kernel.ts explains the coefficients, which cover both kinds of step.

struct Params {
  first: u32,
  end: u32,
  seed: u32,
  draw: u32,
  levels: u32,
  adjusted: u32,
  bound: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(3) var<storage, read_write> coordinates: array<Point>;
@group(0) @binding(4) var<storage, read_write> gradients: array<Point>;
@group(0) @binding(5) var<storage, read_write> particles: array<Particle>;
@group(0) @binding(6) var<storage, read_write> means: array<Point>;
// The table that langevin-kernel.wgsl writes.
@group(0) @binding(7) var<storage, read> kernel: array<vec4f>;
@group(0) @binding(8) var<storage, read> course: Course;

const LONGEST_DRIFT = 1e15;

fn drift(step: vec4f, lambda: f32, u: f32, gradient: f32) -> f32 {
  return clamp(step.y * (lambda * gradient + step.z * u), -LONGEST_DRIFT, LONGEST_DRIFT);
}

fn clipping(level: u32, squares: f32) -> f32 {
  let clip = kernel[level + D].x;
  return select(1.0, clip * inverseSqrt(max(squares, 1e-30)), squares > clip * clip);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  let level = (i + params.draw) % params.levels * (D + 1u);
  let lambda = course.lambda;
  var particle = particles[i];

  var proposal: Point;
  var squares = 0.0;
  for (var k = 0u; k < D; k++) { // unroll if short
    let push = drift(kernel[level + k], lambda, coordinates[i][k], gradients[i][k]);
    proposal[k] = push;
    squares += push * push;
  }
  let shrink = clipping(level, squares);
  var normals = vec4f();
  var forward_squares = 0.0;
  var escaped = false;
  for (var k = 0u; k < D; k++) { // unroll if short
    if (k % 4u == 0u) {
      normals = random_normals(params.seed, params.draw, i, k / 4u);
    }
    let step = kernel[level + k];
    let mean = step.x * coordinates[i][k] + shrink * proposal[k];
    let moved = mean + step.w * normals.x;
    means[i][k] = mean;
    proposal[k] = clamp(moved, -params.bound, params.bound);
    escaped = escaped || abs(moved) >= params.bound;
    forward_squares += normals.x * normals.x;
    normals = normals.yzwx;
  }

  var gradient: Point;
  let densities = evaluate(&proposal, &gradient);
  squares = 0.0;
  for (var k = 0u; k < D; k++) { // unroll if short
    let push = drift(kernel[level + k], lambda, proposal[k], gradient[k]);
    squares += push * push;
  }
  let shrink_back = clipping(level, squares);
  var backward_squares = 0.0;
  for (var k = 0u; k < D; k++) { // unroll if short
    let step = kernel[level + k];
    let mean = step.x * proposal[k] + shrink_back * drift(step, lambda, proposal[k], gradient[k]);
    let back = clamp((coordinates[i][k] - mean) / step.w, -1e13, 1e13);
    backward_squares += back * back;
  }

  let before = log_annealed(lambda, particle.log_target, particle.log_reference);
  let after = log_annealed(lambda, densities.x, densities.y);
  let is_lost = escaped || is_log_zero(after);
  let log_ratio = select(after - before + 0.5 * (forward_squares - backward_squares), LOG_ZERO, is_lost);
  let adjusted = params.adjusted != 0u;

  if (is_log_zero(before) || is_log_zero(particle.log_weight) || (is_lost && !adjusted)) {
    particle.log_weight = LOG_ZERO;
  } else {
    particle.log_weight += select(log_ratio, 0.0, adjusted);
  }
  particle.outcome = select(exp_negative(min(log_ratio, 0.0)), NOT_TRIED, is_log_zero(before));

  if (!adjusted || log(random_uniform(params.seed, params.draw, i)) < log_ratio) {
    for (var k = 0u; k < D; k++) { // unroll if short
      coordinates[i][k] = proposal[k];
      gradients[i][k] = gradient[k];
    }
    particle.log_target = select(densities.x, LOG_ZERO, escaped);
    particle.log_reference = densities.y;
    particle.outcome = select(particle.outcome, ESCAPED, escaped);
  }
  particles[i] = particle;
}
