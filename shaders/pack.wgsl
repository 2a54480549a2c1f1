// Copies points into whole chunks, centred, and scaled so that the kernel becomes exp2(−distance²).

struct Params {
  first: u32,
  end: u32,
  // Packed point j is point offset + j · stride.
  offset: u32,
  stride: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> points: array<f32>;
@group(0) @binding(2) var<storage, read> scales: array<f32>;
@group(0) @binding(3) var<storage, read> centre: array<f32>;
@group(0) @binding(4) var<storage, read_write> packed: array<f32>;

// Keeps a squared distance within f32, and short of LOG_ZERO.
const FARTHEST = 5e12;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let j = params.first + id.x;
  if (j >= params.end) {
    return;
  }
  let at = (params.offset + j * params.stride) * D;
  for (var k = 0u; k < D; k++) {
    let scaled = (points[at + k] - centre[k]) * scales[k];
    packed[j * CHUNKS * LANES + k] = clamp(scaled, -FARTHEST, FARTHEST);
  }
}
