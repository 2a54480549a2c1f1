// Fills in the densities and the gradient of particles that were just uploaded.

struct Params {
  first: u32,
  end: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(3) var<storage, read> coordinates: array<Point>;
@group(0) @binding(4) var<storage, read_write> gradients: array<Point>;
@group(0) @binding(5) var<storage, read_write> particles: array<Particle>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  var u: Point;
  var gradient: Point;
  for (var k = 0u; k < D; k++) { // unroll if short
    u[k] = coordinates[i][k];
  }
  let densities = evaluate(&u, &gradient);
  for (var k = 0u; k < D; k++) { // unroll if short
    gradients[i][k] = gradient[k];
  }
  particles[i] = Particle(densities.x, densities.y, particles[i].log_weight, NOT_TRIED);
}
