// The target as particles see it: a value that is finite or LOG_ZERO, and a finite gradient.

// Leaves room in f32 for the longest step.
const STEEPEST = 1e25;

fn evaluate_target(x: ptr<function, Point>, slope: ptr<function, Point>) -> f32 {
  let value = log_density_and_gradient(x, slope);
  let vanishes = is_log_zero(value);
  for (var k = 0u; k < D; k++) { // unroll if short
    (*slope)[k] = select(clamp((*slope)[k], -STEEPEST, STEEPEST), 0.0, vanishes || !is_finite((*slope)[k]));
  }
  return select(value, LOG_ZERO, vanishes);
}
