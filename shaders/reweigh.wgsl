// The change in each weight when λ rises and the particles stay where they are.

struct Params {
  first: u32,
  end: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> particles: array<Particle>;
@group(0) @binding(2) var<storage, read> course: Course;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  let particle = particles[i];
  let is_outside = is_log_zero(particle.log_target);
  let gain = select(course.rise * (particle.log_target - particle.log_reference), 0.0, is_outside);
  let is_lost = is_log_zero(particle.log_weight) || (is_outside && course.rise > 0.0);
  particles[i].log_weight = select(particle.log_weight + course.shift + gain, LOG_ZERO, is_lost);
}
