// MC-ODE: adds one block of draws z to each point's running sum, weighted by ρ(y) / N(y; 0, I)
// at y = t·x + √(1 − t²)·z.

struct Params {
  first: u32,
  end: u32,
  rows: u32,
  sources: u32,
  first_block: u32,
  t: f32,
  alpha: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(4) var<storage, read> points: array<Point>;
@group(0) @binding(5) var<storage, read> draws: array<Chunk>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  var centre: Point;
  for (var k = 0u; k < D; k++) { // unroll
    centre[k] = params.t * points[i][k];
  }
  let at = id.y * params.rows + i;
  var sum = RunningSum(shift_of(sums[at]), sums[at].total);
  let begin = (params.first_block + id.y) * BLOCK;
  let end = min(begin + BLOCK, params.sources);
  for (var j = begin; j < end; j++) {
    var y: Point;
    var squares = 0.0;
    for (var k = 0u; k < D; k++) { // unroll
      y[k] = clamp(centre[k] + params.alpha * draws[j * CHUNKS + k / LANES][k % LANES], -1e6, 1e6);
      squares += y[k] * y[k];
    }
    let log_target = log_density(&y);
    let term = (log_target + 0.5 * squares) * LOG2_E;
    if (is_log_zero(log_target) || term < sum.shift - 36.0) {
      continue;
    }
    let shift = max(sum.shift, term);
    let shrink = power(sum.shift - shift);
    let share = share_of(term, shift);
    sum = RunningSum(shift, sum.total * shrink + share);
    for (var c = 0u; c < CHUNKS; c++) {
      moments[at * CHUNKS + c] = moments[at * CHUNKS + c] * shrink + share * draws[j * CHUNKS + c];
    }
  }
  sums[at] = sum;
}
