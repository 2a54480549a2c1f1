// Fresh standard Gaussian vectors, padded to whole chunks.

struct Params {
  first: u32,
  end: u32,
  seed: u32,
  draw: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> draws: array<CHUNK_TYPE>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let j = params.first + id.x;
  if (j >= params.end) {
    return;
  }
  for (var c = 0u; c < CHUNKS; c++) {
    let normals = random_normals(params.seed, params.draw, j, c);
    for (var lane = 0u; lane < LANES; lane++) { // unroll
      draws[j * CHUNKS + c][lane] = normals[lane];
    }
  }
}
