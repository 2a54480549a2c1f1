// Puts points in units of one level's standard deviations, where its kernel has width 1.

struct Params {
  first: u32,
  end: u32,
  level: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> kernel: array<vec4f>;
@group(0) @binding(2) var<storage, read> points: array<f32>;
@group(0) @binding(3) var<storage, read_write> whitened: array<f32>;

// Keeps the square of a runaway point within f32.
const FARTHEST = 1e13;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  for (var k = 0u; k < D; k++) {
    let sd = kernel[params.level * (D + 1u) + k].w;
    whitened[i * D + k] = clamp(points[i * D + k] / sd, -FARTHEST, FARTHEST);
  }
}
