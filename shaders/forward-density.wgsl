// Adds one level's finished kernel sums to p̂, and sets the weight π_λ / p̂ of Proposition 2.

struct Params {
  first: u32,
  end: u32,
  rows: u32,
  slices: u32,
  level: u32,
  is_first: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> course: Course;
@group(0) @binding(4) var<storage, read_write> particles: array<Particle>;
@group(0) @binding(5) var<storage, read> kernel: array<vec4f>;
// log p̂, over the levels so far.
@group(0) @binding(6) var<storage, read_write> log_forwards: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  let sum = joined_sum(i, params.rows, params.slices);
  let log_peak = kernel[params.level * (D + 1u) + D].y - log(f32(params.rows));
  var log_forward = log_peak + (sum.shift + log2(max(sum.total, 1e-30))) / LOG2_E;
  if (params.is_first == 0u) {
    let earlier = log_forwards[i];
    log_forward = max(earlier, log_forward) + log(1.0 + exp_negative(-abs(earlier - log_forward)));
  }
  log_forwards[i] = log_forward;
  let particle = particles[i];
  let annealed = log_annealed(course.lambda, particle.log_target, particle.log_reference);
  let is_lost = is_log_zero(annealed) || particle.outcome == ESCAPED;
  particles[i].log_weight = select(annealed - log_forward, LOG_ZERO, is_lost);
}
