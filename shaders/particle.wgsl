// A particle's state, and the annealed density π_λ ∝ π₀^(1−λ) ρ^λ in the reference's coordinates.

struct Particle {
  log_target: f32,
  log_reference: f32,
  log_weight: f32,
  // The last move's acceptance probability, or one of the two marks below.
  outcome: f32,
}

const NOT_TRIED = -1.0;
const ESCAPED = -2.0;

fn log_annealed(lambda: f32, log_target: f32, log_reference: f32) -> f32 {
  if (lambda == 0.0) {
    return log_reference;
  }
  if (is_log_zero(log_target)) {
    return LOG_ZERO;
  }
  return lambda * log_target + (1.0 - lambda) * log_reference;
}
