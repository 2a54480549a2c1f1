// Each particle's share of the weight, for `bins.wgsl`, by the last summary.

@group(0) @binding(7) var<storage, read> particles: array<Particle>;
@group(0) @binding(8) var<storage, read> summary: Summary;

fn has_weight(i: u32) -> bool {
  return !is_log_zero(particles[i].log_weight);
}

fn share_of(i: u32) -> f32 {
  return exp_negative(particles[i].log_weight - summary.top) / summary.total;
}
