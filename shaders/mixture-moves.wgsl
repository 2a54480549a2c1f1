// The two moves under a fitted π₀. `MixtureParticles` in src/sampler/engine.ts explains them.

struct Params {
  first: u32,
  end: u32,
  seed: u32,
  draw: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(3) var<storage, read_write> coordinates: array<Point>;
@group(0) @binding(4) var<storage, read_write> gradients: array<Point>;
@group(0) @binding(5) var<storage, read_write> particles: array<Particle>;
// Each component's δ, and then the LEVELS divisors of δ.
@group(0) @binding(6) var<storage, read> steps: array<f32>;
// Proposals tried and kept, in pairs: jumps first, and then each component's.
@group(0) @binding(7) var<storage, read_write> counts: array<atomic<u32>>;
@group(0) @binding(8) var<storage, read> course: Course;

const FARTHEST = 1e15;

fn normals_into(draw: u32, i: u32, vector: ptr<function, Point>) {
  var normals = vec4f();
  for (var k = 0u; k < D; k++) {
    if (k % 4u == 0u) {
      normals = random_normals(params.seed, draw, i, k / 4u);
    }
    (*vector)[k] = normals.x;
    normals = normals.yzwx;
  }
}

// The Metropolis test. `correction` is all of the log ratio but π_λ's part.
fn settle(i: u32, x: ptr<function, Point>, gradient: ptr<function, Point>, densities: vec2f, correction: f32) -> bool {
  var particle = particles[i];
  let before = log_annealed(course.lambda, particle.log_target, particle.log_reference);
  let after = log_annealed(course.lambda, densities.x, densities.y);
  let log_ratio = select(after - before + correction, LOG_ZERO, is_log_zero(after));
  particle.outcome = select(exp_negative(log_ratio), NOT_TRIED, is_log_zero(before));
  let is_kept = log(random_uniform(params.seed, params.draw, i)) < log_ratio;
  if (is_kept) {
    for (var k = 0u; k < D; k++) {
      coordinates[i][k] = (*x)[k];
      gradients[i][k] = (*gradient)[k];
    }
    particle.log_target = densities.x;
    particle.log_reference = densities.y;
  }
  particles[i] = particle;
  return is_kept;
}

fn count(slot: u32, is_kept: bool) {
  atomicAdd(&counts[2u * slot], 1u);
  atomicAdd(&counts[2u * slot + 1u], u32(is_kept));
}

@compute @workgroup_size(WORKGROUP)
fn jump(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  let choice = random_uniform(params.seed, params.draw + 1u, i);
  var c = 0u;
  while (c + 1u < u32(mixture[0]) && mixture[record_of(c) + CUMULATIVE] <= choice) {
    c++;
  }
  var chi_square = 1e-20;
  for (var k = 0u; k < DEGREES; k += 4u) {
    let normals = random_normals(params.seed, params.draw + 1u, i, k / 4u);
    chi_square += dot(normals.xy, normals.xy) + select(0.0, dot(normals.zw, normals.zw), k + 2u < DEGREES);
  }
  let stretch = sqrt(f32(DEGREES) / chi_square);
  var noise: Point;
  var x: Point;
  normals_into(params.draw, i, &noise);
  for (var k = 0u; k < D; k++) {
    x[k] = mixture[record_of(c) + MEAN + k] + stretch * scaled(record_of(c), &noise, k);
  }
  var gradient: Point;
  let densities = evaluate(&x, &gradient);
  count(0u, settle(i, &x, &gradient, densities, particles[i].log_reference - densities.y));
}

// Writes δ times the slope of λ log ρ + (1 − λ) log (the component), and returns that component's log term.
fn drift(record: u32, delta: f32, x: ptr<function, Point>, gradient: ptr<function, Point>, pushes: ptr<function, Point>) -> f32 {
  let squares = squared_distance(record, x);
  let lambda = course.lambda;
  let stiffness = (1.0 - lambda) * 2.0 * POWER / (f32(DEGREES) + squares);
  for (var row = 0u; row < D; row++) {
    (*pushes)[row] = -stiffness * whitened(record, x, row);
    for (var k = first_column(record, row); k <= row; k++) {
      (*pushes)[k] += lambda * mixture[record + SCALE + row * D + k] * (*gradient)[row];
    }
  }
  for (var k = 0u; k < D; k++) {
    (*pushes)[k] = clamp(delta * (*pushes)[k], -LONGEST_DRIFT, LONGEST_DRIFT);
  }
  return log_term(record, squares);
}

@compute @workgroup_size(WORKGROUP)
fn move_locally(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  var x: Point;
  var gradient: Point;
  for (var k = 0u; k < D; k++) {
    x[k] = coordinates[i][k];
    gradient[k] = gradients[i][k];
  }
  let log_reference = particles[i].log_reference;
  var left = random_uniform(params.seed, params.draw + 1u, i);
  var c = 0u;
  for (; c + 1u < u32(mixture[0]); c++) {
    left -= exp_negative(log_term(record_of(c), squared_distance(record_of(c), &x)) - log_reference);
    if (left < 0.0) {
      break;
    }
  }
  let record = record_of(c);
  let divisor = steps[u32(mixture[0]) + (i + params.draw / 2u) % LEVELS];
  let delta = steps[c] / divisor;

  var pushes: Point;
  var stride: Point;
  let term_before = drift(record, delta, &x, &gradient, &pushes);
  normals_into(params.draw, i, &stride);
  var squares = 0.0;
  for (var k = 0u; k < D; k++) {
    squares += stride[k] * stride[k];
    stride[k] = pushes[k] + sqrt(2.0 * delta) * stride[k];
  }
  for (var k = 0u; k < D; k++) {
    x[k] = clamp(x[k] + scaled(record, &stride, k), -FARTHEST, FARTHEST);
  }
  let densities = evaluate(&x, &gradient);
  let term_after = drift(record, delta, &x, &gradient, &pushes);
  for (var k = 0u; k < D; k++) {
    squares -= (stride[k] + pushes[k]) * (stride[k] + pushes[k]) / (2.0 * delta);
  }
  let responsibility = (term_after - densities.y) - (term_before - log_reference);
  let is_kept = settle(i, &x, &gradient, densities, responsibility + 0.5 * squares);
  if (divisor == 1.0) {
    count(1u + c, is_kept);
  }
}
