// Sums the weights and their squares, for ESS and log Z: first each block, then all the blocks.
// The whole decides whether to resample.

struct Params {
  first: u32,
  end: u32,
  count: u32,
  least_ess: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> particles: array<Particle>;
// The whole population's summary, and then each block's.
@group(0) @binding(2) var<storage, read_write> summaries: array<Summary>;
@group(0) @binding(3) var<storage, read_write> course: Course;

const EMPTY = Summary(LOG_ZERO, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);

fn joined(a: Summary, b: Summary) -> Summary {
  let top = max(a.top, b.top);
  let scale = vec2f(exp_negative(a.top - top), exp_negative(b.top - top));
  return Summary(
    top,
    dot(scale, vec2f(a.total, b.total)),
    dot(scale * scale, vec2f(a.squares, b.squares)),
    a.weightless + b.weightless,
    a.escaped + b.escaped,
    a.accepted + b.accepted,
    a.tried + b.tried,
  );
}

@compute @workgroup_size(WORKGROUP)
fn summarise_blocks(@builtin(global_invocation_id) id: vec3u) {
  let block = params.first + id.x;
  if (block >= params.end) {
    return;
  }
  var summary = EMPTY;
  for (var i = block * BLOCK; i < min((block + 1u) * BLOCK, params.count); i++) {
    let particle = particles[i];
    let has_weight = !is_log_zero(particle.log_weight);
    summary = joined(summary, Summary(
      select(LOG_ZERO, particle.log_weight, has_weight),
      f32(has_weight),
      f32(has_weight),
      f32(!has_weight),
      f32(particle.outcome == ESCAPED),
      max(particle.outcome, 0.0),
      f32(particle.outcome != NOT_TRIED),
    ));
  }
  summaries[1u + block] = summary;
}

@compute @workgroup_size(1)
fn summarise_all() {
  var summary = EMPTY;
  for (var block = 0u; block * BLOCK < params.count; block++) {
    summary = joined(summary, summaries[1u + block]);
  }
  summaries[0] = summary;
  // Without a division, equal weights have an ESS of exactly n.
  let resamples = summary.total * summary.total < params.least_ess * summary.squares;
  let log_mean = summary.top + log(max(summary.total, 1.0) / f32(params.count));
  course.resamples = u32(resamples);
  course.shift = select(-log_mean, 0.0, resamples || summary.total == 0.0);
}
