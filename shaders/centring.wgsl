// Decides whether a sum may take its distances as |q|² − 2 q·s + |s|², which is cheaper than
// |q − s|² but cancels badly unless the points lie within a few kernel widths of their centre.
// The passes run in the order written, `measure` once for the queries and once for the sources.

alias Chunk = CHUNK_TYPE;

struct Params {
  first: u32,
  end: u32,
  // Point j is point offset + j · stride, and there are `count`.
  offset: u32,
  stride: u32,
  count: u32,
  // Where the points' squares begin in `squares`: 0 for the queries.
  first_square: u32,
}

struct Verdict {
  products_are_safe: u32,
  packed_centre: array<Chunk, CHUNKS>,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> points: array<f32>;
@group(0) @binding(2) var<storage, read> scales: array<f32>;
@group(0) @binding(3) var<storage, read_write> centre: array<f32>;
@group(0) @binding(4) var<storage, read_write> squares: array<f32>;
// Of the queries and of the sources. Squares are never negative, so their bits sort as they do.
@group(0) @binding(5) var<storage, read_write> largest_squares: array<atomic<u32>, 2>;
@group(0) @binding(6) var<storage, read_write> verdict: Verdict;

// The centre only has to be near the middle, since the radii are measured from it.
const POINTS_AVERAGED = 64u;
const FARTHEST = 5e12;
const UNIT_ROUNDOFF = 5.9604645e-8;
// The most that rounding may add to a log sum, or to a mean in units of the sources' spread.
const TOLERANCE = 2e-4;
// Products keep no running maximum, so their terms must lie well within f32's range.
const LARGEST_EXPONENT = 64.0;

fn coordinate(j: u32, k: u32) -> f32 {
  return points[(params.offset + j * params.stride) * D + k];
}

@compute @workgroup_size(WORKGROUP)
fn find_centre(@builtin(global_invocation_id) id: vec3u) {
  let k = params.first + id.x;
  if (k >= params.end) {
    return;
  }
  let taken = min(params.count, POINTS_AVERAGED);
  var mean = 0.0;
  for (var turn = 0u; turn < taken; turn++) {
    mean += coordinate(turn * params.count / taken, k) / f32(taken);
  }
  centre[k] = mean;
  if (k < 2u) {
    atomicStore(&largest_squares[k], 0u);
  }
}

@compute @workgroup_size(WORKGROUP)
fn measure(@builtin(global_invocation_id) id: vec3u) {
  let j = params.first + id.x;
  if (j >= params.end) {
    return;
  }
  var square = 0.0;
  for (var k = 0u; k < D; k++) {
    let gap = clamp((coordinate(j, k) - centre[k]) * scales[k], -FARTHEST, FARTHEST);
    square += gap * gap;
  }
  squares[params.first_square + j] = square;
  // The cap turns a NaN into a radius that is merely too large.
  let bits = min(bitcast<u32>(square), bitcast<u32>(1e30f));
  atomicMax(&largest_squares[min(params.first_square, 1u)], bits);
}

// A worst case, in any order of addition: D roundings in a product, and 8 in packing and joining.
fn products_are_safe() -> bool {
  let query_square = bitcast<f32>(atomicLoad(&largest_squares[0]));
  let source_square = bitcast<f32>(atomicLoad(&largest_squares[1]));
  let exponent = 2.0 * sqrt(query_square) * sqrt(source_square) + source_square;
  // |q|² is common to all of a query's terms, so its own error drops out of a mean.
  let roundings = f32(D + 8u) * exponent + f32(select(D + 8u, 2u, MOMENTS)) * query_square;
  return exponent <= LARGEST_EXPONENT && roundings * UNIT_ROUNDOFF <= TOLERANCE * LOG2_E;
}

@compute @workgroup_size(WORKGROUP)
fn decide(@builtin(global_invocation_id) id: vec3u) {
  let c = params.first + id.x;
  if (c >= params.end) {
    return;
  }
  let is_safe = products_are_safe();
  var packed = Chunk();
  for (var k = c * LANES; k < min((c + 1u) * LANES, D); k++) {
    // Differences are left uncentred: an outlier may have dragged the centre far from the rest.
    centre[k] = select(0.0, centre[k], is_safe);
    packed[k % LANES] = clamp(centre[k] * scales[k], -FARTHEST, FARTHEST);
  }
  verdict.packed_centre[c] = packed;
  if (c == 0u) {
    verdict.products_are_safe = u32(is_safe);
  }
}
