// The Allen–Cahn chain with zero ends. target_data holds the coupling, well and tilt.

fn log_density(x: ptr<function, Point>) -> f32 {
  var rises = 0.0;
  var depths = 0.0;
  var heights = 0.0;
  var left = 0.0;
  for (var k = 0u; k < D; k++) {
    let here = (*x)[k];
    let depth = 1.0 - here * here;
    rises += (here - left) * (here - left);
    depths += depth * depth;
    heights += here;
    left = here;
  }
  rises += left * left;
  return -0.5 * target_data[0] * rises - 0.25 * target_data[1] * depths - target_data[2] * heights;
}

fn log_density_and_gradient(x: ptr<function, Point>, gradient: ptr<function, Point>) -> f32 {
  let coupling = target_data[0];
  let well = target_data[1];
  let tilt = target_data[2];
  var left = 0.0;
  var here = (*x)[0];
  for (var k = 0u; k < D; k++) {
    let right = select(0.0, (*x)[min(k + 1u, D - 1u)], k + 1u < D);
    (*gradient)[k] = coupling * (left - 2.0 * here + right) + well * here * (1.0 - here * here) - tilt;
    left = here;
    here = right;
  }
  return log_density(x);
}
