// The textbook kernel that ours is measured against: one query a thread, with a running maximum.

struct Params {
  first: u32,
  end: u32,
  sources: u32,
  rate: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> queries: array<f32>;
@group(0) @binding(2) var<storage, read> sources: array<f32>;
@group(0) @binding(3) var<storage, read> log_weights: array<f32>;
@group(0) @binding(4) var<storage, read_write> answers: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  var top = LOG_ZERO;
  var total = 0.0;
  var moment: array<f32, D>;
  for (var j = 0u; j < params.sources; j++) {
    var squares = 0.0;
    for (var k = 0u; k < D; k++) { // unroll
      let gap = queries[i * D + k] - sources[j * D + k];
      squares += gap * gap;
    }
    var term = -params.rate * squares;
    if (MOMENTS) {
      term += log_weights[j];
    }
    if (term > top) {
      let shrink = exp(top - term);
      top = term;
      total *= shrink;
      for (var k = 0u; k < MOMENT_SIZE; k++) { // unroll
        moment[k] *= shrink;
      }
    }
    let share = exp(term - top);
    total += share;
    for (var k = 0u; k < MOMENT_SIZE; k++) { // unroll
      moment[k] += share * sources[j * D + k];
    }
  }
  if (!MOMENTS) {
    answers[i] = top + log(total);
  }
  for (var k = 0u; k < MOMENT_SIZE; k++) { // unroll
    answers[i * D + k] = moment[k] / total;
  }
}
