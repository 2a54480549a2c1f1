// A mixture of isotropic Gaussians. target_data holds the number of modes and then, for each,
// its log peak height, its precision and the first MEAN_LENGTH coordinates of its mean.
// Its other TAIL_LENGTH coordinates are zero.

const MODE_STRIDE = MEAN_LENGTH + 2u;

fn tail_squares(x: ptr<function, Point>) -> f32 {
  var squares = 0.0;
  for (var k = 0u; k < TAIL_LENGTH; k++) { // unroll if short
    squares += (*x)[MEAN_LENGTH + k] * (*x)[MEAN_LENGTH + k];
  }
  return squares;
}

fn mode_term(x: ptr<function, Point>, at: u32, tail: f32) -> f32 {
  var squares = tail;
  for (var k = 0u; k < MEAN_LENGTH; k++) { // unroll
    let gap = (*x)[k] - target_data[at + 2u + k];
    squares += gap * gap;
  }
  return target_data[at] - 0.5 * target_data[at + 1u] * squares;
}

fn log_density(x: ptr<function, Point>) -> f32 {
  let tail = tail_squares(x);
  let end = 1u + u32(target_data[0]) * MODE_STRIDE;
  var top = LOG_ZERO;
  var sum = 1.0;
  for (var at = 1u; at < end; at += MODE_STRIDE) {
    let term = mode_term(x, at, tail);
    let ratio = exp_negative(-abs(term - top));
    sum = select(sum + ratio, sum * ratio + 1.0, term > top);
    top = max(top, term);
  }
  return top + log(sum);
}

fn log_density_and_gradient(x: ptr<function, Point>, gradient: ptr<function, Point>) -> f32 {
  let value = log_density(x);
  let tail = tail_squares(x);
  let end = 1u + u32(target_data[0]) * MODE_STRIDE;
  var shares = 0.0;
  var stiffness = 0.0;
  var pulls = array<f32, MEAN_LENGTH>();
  for (var at = 1u; at < end; at += MODE_STRIDE) {
    let share = exp_negative(min(mode_term(x, at, tail) - value, 0.0));
    let pull = share * target_data[at + 1u];
    shares += share;
    stiffness += pull;
    for (var k = 0u; k < MEAN_LENGTH; k++) { // unroll
      pulls[k] += pull * (target_data[at + 2u + k] - (*x)[k]);
    }
  }
  // Far from the modes `value` is too coarse for the shares to sum to 1 unaided.
  let scale = 1.0 / max(shares, 1e-20);
  for (var k = 0u; k < MEAN_LENGTH; k++) { // unroll
    (*gradient)[k] = scale * pulls[k];
  }
  for (var k = 0u; k < TAIL_LENGTH; k++) { // unroll if short
    (*gradient)[MEAN_LENGTH + k] = -scale * stiffness * (*x)[MEAN_LENGTH + k];
  }
  return value;
}
