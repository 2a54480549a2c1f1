// Copies each chosen parent into its child's place, with a fresh weight. That cannot be done in
// place, so a second run, in order, brings the children back.

struct Params {
  first: u32,
  end: u32,
  is_in_order: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> parents: array<u32>;
@group(0) @binding(2) var<storage, read> coordinates: array<f32>;
@group(0) @binding(3) var<storage, read> gradients: array<f32>;
@group(0) @binding(4) var<storage, read> particles: array<Particle>;
@group(0) @binding(5) var<storage, read_write> child_coordinates: array<f32>;
@group(0) @binding(6) var<storage, read_write> child_gradients: array<f32>;
@group(0) @binding(7) var<storage, read_write> children: array<Particle>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  let parent = select(parents[i], i, params.is_in_order != 0u);
  for (var k = 0u; k < D; k++) {
    child_coordinates[i * D + k] = coordinates[parent * D + k];
    child_gradients[i * D + k] = gradients[parent * D + k];
  }
  var child = particles[parent];
  child.log_weight = 0.0;
  children[i] = child;
}
