// Turns the finished kernel sums into p̂, and p̂ into the weight π_λ / p̂ of Proposition 2.

struct Params {
  first: u32,
  end: u32,
  rows: u32,
  slices: u32,
  lambda: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(4) var<storage, read_write> particles: array<Particle>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  let sum = joined_sum(i, params.rows, params.slices);
  let log_forward = (sum.shift + log2(max(sum.total, 1e-30))) / LOG2_E;
  let particle = particles[i];
  let annealed = log_annealed(params.lambda, particle.log_target, particle.log_reference);
  let is_lost = is_log_zero(annealed) || particle.outcome == ESCAPED;
  particles[i].log_weight = select(annealed - log_forward, LOG_ZERO, is_lost);
}
