// Evaluates both densities at a point u given in the reference's coordinates.
// `frame` holds log π₀'s normaliser, its centre, its precisions and, if ROTATED, its basis.

@group(0) @binding(2) var<storage, read> frame: array<f32>;

const CENTRE = 1u;
const PRECISIONS = CENTRE + D;
const BASIS = PRECISIONS + D;

fn rotate(vector: ptr<function, Point>, rotated: ptr<function, Point>) {
  for (var row = 0u; row < D; row++) { // unroll if short
    var sum = (*vector)[row];
    if (ROTATED) {
      sum = 0.0;
      for (var k = 0u; k < BASIS_SIZE; k++) { // unroll
        sum += frame[BASIS + row * D + k] * (*vector)[k];
      }
    }
    (*rotated)[row] = sum;
  }
}

// Returns log ρ and log π₀, and writes ∇ log ρ.
fn evaluate(u: ptr<function, Point>, gradient: ptr<function, Point>) -> vec2f {
  var x: Point;
  rotate(u, &x);
  var squares = 0.0;
  for (var k = 0u; k < D; k++) { // unroll if short
    x[k] += frame[CENTRE + k];
    squares += frame[PRECISIONS + k] * (*u)[k] * (*u)[k];
  }
  var slope: Point;
  let value = evaluate_target(&x, &slope);
  rotate(&slope, gradient);
  return vec2f(value, frame[0] - 0.5 * squares);
}
