// Adds one block of sources to the running sums of Σ exp2(log weight − |query − source|²).
//
// A thread keeps ROWS queries in registers, so each source it loads serves ROWS pairs. A query's
// arithmetic never depends on its neighbours', so ROWS changes the speed and not the result.

struct Params {
  // In threads, each of ROWS queries.
  first: u32,
  end: u32,
  rows: u32,
  sources: u32,
  // Slice s, the workgroup's y, takes block first_block + s.
  first_block: u32,
  log_weight: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(4) var<storage, read> queries: array<Chunk>;
@group(0) @binding(5) var<storage, read> sources: array<Chunk>;
@group(0) @binding(6) var<storage, read> log_weights: array<f32>;

// A term this far below the shift adds nothing to a moment that f32 could keep.
const NEGLIGIBLE = -36.0;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let thread = params.first + id.x;
  if (thread >= params.end) {
    return;
  }
  let slice_start = id.y * params.rows;
  var query: array<array<Chunk, CHUNKS>, ROWS>;
  var moment: array<array<Chunk, CHUNKS>, ROWS>;
  var shift: array<f32, ROWS>;
  var total: array<f32, ROWS>;
  for (var r = 0u; r < ROWS; r++) { // unroll
    let row = min(thread * ROWS + r, params.rows - 1u);
    shift[r] = shift_of(sums[slice_start + row]);
    for (var c = 0u; c < CHUNKS; c++) { // unroll
      query[r][c] = queries[row * CHUNKS + c];
    }
  }

  let begin = (params.first_block + id.y) * BLOCK;
  let end = min(begin + BLOCK, params.sources);
  for (var j = begin; j < end; j++) {
    var log_weight = params.log_weight;
    if (MOMENTS) {
      log_weight = log_weights[j];
    }
    var source: array<Chunk, CHUNKS>;
    for (var c = 0u; c < CHUNKS; c++) { // unroll
      source[c] = sources[j * CHUNKS + c];
    }
    var term: array<f32, ROWS>;
    var excess = 0.0;
    for (var r = 0u; r < ROWS; r++) { // unroll
      var squares = 0.0;
      for (var c = 0u; c < CHUNKS; c++) { // unroll
        let gap = query[r][c] - source[c];
        squares += dot(gap, gap);
      }
      term[r] = log_weight - squares;
      excess = max(excess, term[r] - shift[r]);
    }
    if (excess > HEADROOM) {
      for (var r = 0u; r < ROWS; r++) { // unroll
        let rises = term[r] - shift[r] > HEADROOM;
        let shrink = select(1.0, power(min(shift[r] - term[r], 0.0)), rises);
        shift[r] = select(shift[r], term[r], rises);
        total[r] *= shrink;
        for (var c = 0u; c < MOMENT_CHUNKS; c++) { // unroll
          moment[r][c] *= shrink;
        }
      }
    }
    for (var r = 0u; r < ROWS; r++) { // unroll
      let share = power(term[r] - shift[r]);
      total[r] += share;
      if (CHUNKS == 1u || term[r] - shift[r] > NEGLIGIBLE) {
        for (var c = 0u; c < MOMENT_CHUNKS; c++) { // unroll
          moment[r][c] += share * source[c];
        }
      }
    }
  }

  for (var r = 0u; r < ROWS; r++) { // unroll
    let row = thread * ROWS + r;
    if (row < params.rows) {
      let at = slice_start + row;
      let earlier = sums[at];
      let shrink = power(shift_of(earlier) - shift[r]);
      sums[at] = RunningSum(shift[r], earlier.total * shrink + total[r]);
      for (var c = 0u; c < MOMENT_CHUNKS; c++) { // unroll
        moments[at * CHUNKS + c] = moments[at * CHUNKS + c] * shrink + moment[r][c];
      }
    }
  }
}
