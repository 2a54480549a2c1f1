// Kernel sums in progress, one for each query in each slice of the sources. A sum's value is
// total · exp2(shift), so it cannot overflow or vanish. A total of 0 marks one not yet begun.

alias Chunk = CHUNK_TYPE;

struct RunningSum {
  shift: f32,
  total: f32,
}

@group(0) @binding(2) var<storage, read_write> sums: array<RunningSum>;
// When MOMENTS: CHUNKS chunks for each sum, of Σ term · source, on the same shift.
@group(0) @binding(3) var<storage, read_write> moments: array<Chunk>;

const NO_SHIFT = 3.0 * LOG_ZERO;

// exp2 of a term below the shift, kept clear of subnormals, which are slow or flushed.
fn power(exponent: f32) -> f32 {
  return exp2(clamp(exponent, -100.0, 0.0));
}

// The same for a term just computed. Fused with its own multiplication, the term that set the shift
// could differ from it by any amount, so it is told by comparing.
fn share_of(term: f32, shift: f32) -> f32 {
  return select(power(term - shift), 1.0, term >= shift);
}

fn shift_of(sum: RunningSum) -> f32 {
  return select(NO_SHIFT, sum.shift, sum.total > 0.0);
}

// Adds `part` to a running sum, and returns the factors for its old moments and for the part's.
fn begin_merge(at: u32, part: RunningSum) -> vec2f {
  let earlier = sums[at];
  let shift = max(shift_of(earlier), part.shift);
  let scale = vec2f(power(shift_of(earlier) - shift), share_of(part.shift, shift));
  sums[at] = RunningSum(shift, dot(scale, vec2f(earlier.total, part.total)));
  return scale;
}

// Joins the slices of one query.
fn joined_sum(row: u32, rows: u32, slices: u32) -> RunningSum {
  var joined = RunningSum(NO_SHIFT, 0.0);
  for (var slice = 0u; slice < slices; slice++) {
    joined.shift = max(joined.shift, shift_of(sums[slice * rows + row]));
  }
  for (var slice = 0u; slice < slices; slice++) {
    let sum = sums[slice * rows + row];
    joined.total += sum.total * power(shift_of(sum) - joined.shift);
  }
  return joined;
}
