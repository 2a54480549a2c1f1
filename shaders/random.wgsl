// Counter-based random numbers, word for word those of src/numerics/random.ts.

fn random_words(seed: u32, draw: u32, index: u32, block: u32) -> vec4u {
  var v = vec4u(seed, draw, index, block) * 1664525u + 1013904223u;
  for (var round = 0u; round < 3u; round++) { // unroll
    v.x += v.y * v.w;
    v.y += v.z * v.x;
    v.z += v.x * v.y;
    v.w += v.y * v.z;
    v ^= v >> vec4u(16u);
  }
  return v;
}

// Strictly inside (0, 1).
fn to_unit(words: vec4u) -> vec4f {
  return (vec4f(words >> vec4u(9u)) + 0.5) / 8388608.0;
}

fn random_uniform(seed: u32, draw: u32, index: u32) -> f32 {
  return to_unit(random_words(seed, draw, index, 0xffffffffu)).x;
}

// Coordinates 4·block to 4·block + 3 of a standard normal vector, by Box–Muller.
fn random_normals(seed: u32, draw: u32, index: u32, block: u32) -> vec4f {
  let u = to_unit(random_words(seed, draw, index, block));
  // log may have the wrong sign near 1, and sin and cos are accurate only on [−π, π].
  let radius = sqrt(max(-2.0 * log(u.xz), vec2f(0.0)));
  let angle = (2.0 * u.yw - 1.0) * 3.14159265;
  return (radius.xyxy * vec4f(cos(angle), sin(angle))).xzyw;
}
