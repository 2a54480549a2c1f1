// Adds one block of sources to the running sums of Σ exp2(log weight − |query − source|²).
//
// A thread keeps ROWS queries in registers and takes COLUMNS sources at a time, so each load serves
// many pairs. A query's arithmetic never depends on its neighbours', so ROWS changes the speed,
// and the result only where a compiler rounds one shape differently from another.
//
// A pair's cost is its squared distance less its log weight. Terms are kept relative to the lowest
// cost so far, and the sums are rescaled at every turn, which is cheaper than branching.

struct Params {
  // In threads, each of ROWS queries.
  first: u32,
  end: u32,
  rows: u32,
  sources: u32,
  // Slice s, the workgroup's y, takes block first_block + s.
  first_block: u32,
  // Shared by every source. With MOMENTS each has its own as well, of which the largest is 0.
  log_weight: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(4) var<storage, read> queries: array<Chunk>;
@group(0) @binding(5) var<storage, read> sources: array<Chunk>;
@group(0) @binding(6) var<storage, read> log_weights: array<f32>;

// Only the innermost work is unrolled here: compile time grows quickly with the number of loads.
fn add_by_differences(first_row: u32, slice: u32) {
  let slice_start = slice * params.rows;
  var query: array<array<Chunk, CHUNKS>, ROWS>;
  var moment: array<array<Chunk, CHUNKS>, ROWS>;
  var lowest: array<f32, ROWS>;
  var total: array<f32, ROWS>;
  for (var r = 0u; r < ROWS; r++) {
    let row = min(first_row + r, params.rows - 1u);
    lowest[r] = abs(max(params.log_weight - shift_of(sums[slice_start + row]), 0.0));
    for (var c = 0u; c < CHUNKS; c++) {
      query[r][c] = queries[row * CHUNKS + c];
    }
  }

  let begin = (params.first_block + slice) * BLOCK;
  let end = min(begin + BLOCK, params.sources);
  for (var j = begin; j < end; j += COLUMNS) {
    var source: array<array<Chunk, CHUNKS>, COLUMNS>;
    var penalty: array<f32, COLUMNS>;
    for (var s = 0u; s < COLUMNS; s++) { // unroll
      let at = min(j + s, end - 1u);
      penalty[s] = select(-NO_SHIFT, 0.0, j + s < end);
      if (MOMENTS) {
        penalty[s] -= log_weights[at];
      }
      for (var c = 0u; c < CHUNKS; c++) { // unroll
        source[s][c] = sources[at * CHUNKS + c];
      }
    }

    for (var r = 0u; r < ROWS; r++) { // unroll
      var cost: array<f32, COLUMNS>;
      var least = lowest[r];
      for (var s = 0u; s < COLUMNS; s++) { // unroll
        cost[s] = penalty[s];
        for (var c = 0u; c < CHUNKS; c++) { // unroll
          let gap = query[r][c] - source[s][c];
          cost[s] += dot(gap, gap);
        }
        // Costs are never negative, so their bits sort as they do, and integers need no NaN checks.
        least = bitcast<f32>(min(bitcast<u32>(least), bitcast<u32>(cost[s])));
      }
      // -abs keeps an exponent from rising above 0 however it is rounded, and costs less than a clamp.
      let shrink = exp2(-abs(least - lowest[r]));
      var share: array<f32, COLUMNS>;
      var shares = 0.0;
      for (var s = 0u; s < COLUMNS; s++) { // unroll
        share[s] = exp2(-abs(least - cost[s]));
        shares += share[s];
      }
      lowest[r] = least;
      total[r] = total[r] * shrink + shares;
      // Late in the flow, nearly every term is too small to change a moment.
      if (CHUNKS == 1u || shares > 1e-11) {
        for (var c = 0u; c < MOMENT_CHUNKS; c++) { // unroll
          var sum = moment[r][c] * shrink;
          for (var s = 0u; s < COLUMNS; s++) { // unroll
            sum += share[s] * source[s][c];
          }
          moment[r][c] = sum;
        }
      }
    }
  }

  for (var r = 0u; r < ROWS; r++) {
    if (first_row + r < params.rows) {
      let at = slice_start + first_row + r;
      let scale = begin_merge(at, RunningSum(params.log_weight - lowest[r], total[r]));
      for (var c = 0u; c < MOMENT_CHUNKS; c++) {
        moments[at * CHUNKS + c] = scale.x * moments[at * CHUNKS + c] + scale.y * moment[r][c];
      }
    }
  }
}

@compute @workgroup_size(WORKGROUP)
fn by_differences(@builtin(global_invocation_id) id: vec3u) {
  let thread = params.first + id.x;
  if (thread >= params.end) {
    return;
  }
  add_by_differences(thread * ROWS, id.y);
}
