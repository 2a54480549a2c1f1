// Independent pairs (x, y), each with log density −x⁴ + 6x² + x/2 − y²/2.

fn log_density(x: ptr<function, Point>) -> f32 {
  var sum = 0.0;
  for (var k = 0u; k < D; k += 2u) {
    let well = (*x)[k];
    let bowl = (*x)[k + 1u];
    sum += well * (0.5 + well * (6.0 - well * well)) - 0.5 * bowl * bowl;
  }
  return sum;
}

fn log_density_and_gradient(x: ptr<function, Point>, gradient: ptr<function, Point>) -> f32 {
  for (var k = 0u; k < D; k += 2u) {
    let well = (*x)[k];
    (*gradient)[k] = 0.5 + well * (12.0 - 4.0 * well * well);
    (*gradient)[k + 1u] = -(*x)[k + 1u];
  }
  return log_density(x);
}
