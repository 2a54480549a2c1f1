// `adaptDeltas` of src/sampler/step-sizes.ts, a component to a thread. It clears the counts it uses.

struct Params {
  first: u32,
  end: u32,
  wanted: f32,
  imagined_moves: f32,
  smallest: f32,
  largest: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> steps: array<f32>;
// Proposals tried and kept: jumps first, and then each component's.
@group(0) @binding(2) var<storage, read_write> counts: array<vec2u>;
@group(0) @binding(3) var<storage, read_write> course: Course;

fn take_counts(slot: u32) -> vec2f {
  let taken = vec2f(counts[slot]);
  counts[slot] = vec2u();
  return taken;
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let c = params.first + id.x;
  if (c >= params.end) {
    return;
  }
  if (c == 0u) {
    let jumps = take_counts(0u);
    course.jumped = jumps.y / max(jumps.x, 1.0);
  }
  let moves = take_counts(1u + c) + params.imagined_moves * vec2f(1.0, params.wanted);
  let next = steps[c] * delta_correction(moves.y / moves.x, params.wanted);
  steps[c] = clamp(next, params.smallest, params.largest);
}
