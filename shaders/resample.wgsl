// Chooses a parent for each particle. Weights become integers, so their running sum is exact and
// monotone, every position falls inside it, and a particle with no weight is never chosen.

struct Params {
  first: u32,
  end: u32,
  count: u32,
  seed: u32,
  draw: u32,
  systematic: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> particles: array<Particle>;
// The largest log weight, and the sum of the weights relative to it.
@group(0) @binding(2) var<storage, read> summary: vec2f;
// The running sum within each block, and the sum of the blocks before each, ending with the total.
@group(0) @binding(3) var<storage, read_write> cumulative: array<u32>;
@group(0) @binding(4) var<storage, read_write> offsets: array<u32>;
@group(0) @binding(5) var<storage, read_write> parents: array<u32>;

// Half the range of u32, which leaves room for rounding.
const WHOLE = 2147483648.0;

@compute @workgroup_size(WORKGROUP)
fn scan_blocks(@builtin(global_invocation_id) id: vec3u) {
  let block = params.first + id.x;
  if (block >= params.end) {
    return;
  }
  var sum = 0u;
  for (var i = block * BLOCK; i < min((block + 1u) * BLOCK, params.count); i++) {
    let log_weight = particles[i].log_weight;
    if (!is_log_zero(log_weight)) {
      sum += u32(round(exp_negative(log_weight - summary.x) * (WHOLE / summary.y)));
    }
    cumulative[i] = sum;
  }
}

@compute @workgroup_size(1)
fn scan_all() {
  var sum = 0u;
  for (var block = 0u; block * BLOCK < params.count; block++) {
    sum += cumulative[min((block + 1u) * BLOCK, params.count) - 1u];
    offsets[block + 1u] = sum;
  }
}

@compute @workgroup_size(WORKGROUP)
fn choose_parents(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  let n = params.count;
  let total = offsets[(n + BLOCK - 1u) / BLOCK];
  var position = u32(random_uniform(params.seed, params.draw, i) * f32(total));
  if (params.systematic != 0u) {
    // (i + u) · total / n, with the large part in integers because f32 cannot hold it.
    let u = random_uniform(params.seed, params.draw, 0u);
    position = i * (total / n) + u32((f32(i) * f32(total % n) + u * f32(total)) / f32(n));
  }
  position = min(position, total - 1u);
  var low = 0u;
  var high = n - 1u;
  while (low < high) {
    let middle = (low + high) / 2u;
    if (offsets[middle / BLOCK] + cumulative[middle] > position) {
      high = middle;
    } else {
      low = middle + 1u;
    }
  }
  parents[i] = low;
}
