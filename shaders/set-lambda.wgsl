// Begins a step, at a given λ or at the one last adapted. An adapted λ of 1 halts the device instead.

struct Params {
  is_adapted: u32,
  lambda: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> course: Course;

@compute @workgroup_size(1)
fn main() {
  let is_adapted = params.is_adapted != 0u;
  let lambda = select(params.lambda, course.next_lambda, is_adapted);
  let is_live = !is_adapted || lambda < 1.0;
  course.is_live = u32(is_live);
  course.resamples = 0u;
  if (is_live) {
    course.rise = lambda - course.lambda;
    course.lambda = lambda;
  }
}
