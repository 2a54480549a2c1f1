// Nothing but multiplications and additions, in chains that do not wait for each other.

struct Params {
  first: u32,
  end: u32,
  rounds: u32,
  factor: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> results: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let factor = params.factor;
  var a = vec4f(1.0, 2.0, 3.0, 4.0) + f32(id.x);
  var b = a + 4.0;
  for (var round = 0u; round < params.rounds; round++) {
    for (var link = 0u; link < LINKS; link++) { // unroll
      a = a * factor + factor;
      b = b * factor + factor;
    }
  }
  results[params.first + id.x] = dot(a, b);
}
