// Turns the finished kernel sums into the weighted mean D, and takes the flow step that it sets.

struct Params {
  first: u32,
  end: u32,
  rows: u32,
  slices: u32,
  // Takes the moments back from the kernel's units.
  unscale: f32,
  keep: f32,
  pull: f32,
  previous_pull: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(4) var<storage, read_write> points: array<f32>;
@group(0) @binding(5) var<storage, read_write> pulls: array<f32>;

// An unstable integrator stops here, short of overflow.
const FARTHEST = 1e15;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  let sum = joined_sum(i, params.rows, params.slices);
  for (var c = 0u; c < CHUNKS; c++) {
    var moment = Chunk();
    for (var slice = 0u; slice < params.slices; slice++) {
      let at = slice * params.rows + i;
      moment += moments[at * CHUNKS + c] * power(shift_of(sums[at]) - sum.shift);
    }
    let mean = moment / max(sum.total, 1e-30) * params.unscale;
    for (var lane = 0u; lane < LANES; lane++) { // unroll
      if (c * LANES + lane < D) {
        let at = i * D + c * LANES + lane;
        let moved = params.keep * points[at] + params.pull * mean[lane] + params.previous_pull * pulls[at];
        points[at] = clamp(moved, -FARTHEST, FARTHEST);
        pulls[at] = mean[lane];
      }
    }
  }
}
