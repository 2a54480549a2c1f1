// The sum of all-pairs.wgsl as a matrix product, for points that centring.wgsl has found close enough.
//
// A term is exp2(2 q·s − |s|² + log weight) times exp2(−|q|²). The first factor's range is then
// known, so a pair needs no subtractions, no running maximum and no rescaling of the moments.

struct Verdict {
  products_are_safe: u32,
  packed_centre: array<Chunk, CHUNKS>,
}

// |q|² for each query, and then |s|² for each source.
@group(0) @binding(7) var<storage, read> squares: array<f32>;
@group(0) @binding(8) var<storage, read> verdict: Verdict;

fn add_by_products(first_row: u32, slice: u32) {
  var doubled_query: array<array<Chunk, CHUNKS>, ROWS>;
  var moment: array<array<Chunk, CHUNKS>, ROWS>;
  var total: array<f32, ROWS>;
  for (var r = 0u; r < ROWS; r++) {
    let row = min(first_row + r, params.rows - 1u);
    for (var c = 0u; c < CHUNKS; c++) {
      doubled_query[r][c] = 2.0 * queries[row * CHUNKS + c];
    }
  }

  let begin = (params.first_block + slice) * BLOCK;
  let end = min(begin + BLOCK, params.sources);
  for (var j = begin; j < end; j += PRODUCT_COLUMNS) {
    var source: array<array<Chunk, CHUNKS>, PRODUCT_COLUMNS>;
    var bias: array<f32, PRODUCT_COLUMNS>;
    for (var s = 0u; s < PRODUCT_COLUMNS; s++) { // unroll
      let at = min(j + s, end - 1u);
      bias[s] = select(LOG_ZERO, -squares[params.rows + at], j + s < end);
      if (MOMENTS) {
        bias[s] += log_weights[at];
      }
      for (var c = 0u; c < CHUNKS; c++) { // unroll
        source[s][c] = sources[at * CHUNKS + c];
      }
    }

    for (var r = 0u; r < ROWS; r++) { // unroll
      // Some compilers zero a variable without an initial value only at a loop's first turn.
      var product = array<f32, PRODUCT_COLUMNS>();
      for (var c = 0u; c < CHUNKS; c++) { // unroll
        let chunk = doubled_query[r][c];
        for (var s = 0u; s < PRODUCT_COLUMNS; s++) { // unroll
          product[s] += dot(chunk, source[s][c]);
        }
      }
      var share: array<f32, PRODUCT_COLUMNS>;
      var shares = 0.0;
      for (var s = 0u; s < PRODUCT_COLUMNS; s++) { // unroll
        // The heaviest source's term is at least 2⁻⁶⁴, so one raised to the floor counts for nothing.
        share[s] = exp2(clamp(product[s] + bias[s], -105.0, 105.0));
        shares += share[s];
      }
      total[r] += shares;
      for (var c = 0u; c < MOMENT_CHUNKS; c++) { // unroll
        var sum = moment[r][c];
        for (var s = 0u; s < PRODUCT_COLUMNS; s++) { // unroll
          sum += share[s] * source[s][c];
        }
        moment[r][c] = sum;
      }
    }
  }

  for (var r = 0u; r < ROWS; r++) {
    let row = first_row + r;
    if (row < params.rows) {
      let at = slice * params.rows + row;
      // Merging expects a total of about 1.
      let split = frexp(total[r]);
      let shift = params.log_weight + (f32(split.exp) - squares[row]);
      let scale = begin_merge(at, RunningSum(shift, split.fract));
      let shrink = ldexp(1.0, -split.exp);
      for (var c = 0u; c < MOMENT_CHUNKS; c++) {
        let uncentred = shrink * moment[r][c] + split.fract * verdict.packed_centre[c];
        moments[at * CHUNKS + c] = scale.x * moments[at * CHUNKS + c] + scale.y * uncentred;
      }
    }
  }
}

// One program holds both forms, so the host neither waits for the verdict nor paces an idle pass.
@compute @workgroup_size(WORKGROUP)
fn by_either_form(@builtin(global_invocation_id) id: vec3u) {
  let thread = params.first + id.x;
  if (thread >= params.end) {
    return;
  }
  if (verdict.products_are_safe == 1u) {
    add_by_products(thread * ROWS, id.y);
  } else {
    add_by_differences(thread * ROWS, id.y);
  }
}
