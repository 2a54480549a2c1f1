// `adaptLambda` of src/sampler/adaptation.ts, in one workgroup. Every thread reaches the same sums,
// and so takes the same turns of the bisection.

struct Params {
  count: u32,
  wanted: f32,
  smallest_rise: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> particles: array<Particle>;
// For each particle: its weight, and how far its log ρ − log π₀ is below the highest.
@group(0) @binding(2) var<storage, read_write> terms: array<vec2f>;
@group(0) @binding(3) var<storage, read_write> course: Course;

// Lighter particles have no say, which keeps the sums clear of subnormals.
const LEAST_LOG_WEIGHT = -60.0;

var<workgroup> parts: array<vec2f, WORKGROUP>;

fn share_part(thread: u32, part: vec2f) {
  workgroupBarrier();
  parts[thread] = part;
  workgroupBarrier();
}

fn highest_of_all(thread: u32, own: f32) -> f32 {
  share_part(thread, vec2f(own));
  var highest = LOG_ZERO;
  for (var other = 0u; other < WORKGROUP; other++) {
    highest = max(highest, parts[other].x);
  }
  return highest;
}

// Σ w g and Σ w g², where g is a weight's gain from this rise.
fn gained(thread: u32, rise: f32) -> vec2f {
  var own = vec2f();
  for (var i = thread; i < params.count; i += WORKGROUP) {
    let term = terms[i];
    let gain = exp_negative(rise * term.y);
    own += term.x * gain * vec2f(1.0, gain);
  }
  share_part(thread, own);
  var sums = vec2f();
  for (var other = 0u; other < WORKGROUP; other++) {
    sums += parts[other];
  }
  return sums;
}

fn keeps_enough(thread: u32, rise: f32, total: f32) -> bool {
  let sums = gained(thread, rise);
  return sums.x * sums.x >= params.wanted * total * sums.y;
}

fn weight_of(particle: Particle, heaviest: f32) -> f32 {
  let log_weight = particle.log_weight - heaviest;
  let is_lost = is_log_zero(particle.log_target) || is_log_zero(particle.log_weight);
  return select(exp_negative(log_weight), 0.0, is_lost || log_weight < LEAST_LOG_WEIGHT);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(local_invocation_index) thread: u32) {
  var own = LOG_ZERO;
  for (var i = thread; i < params.count; i += WORKGROUP) {
    own = max(own, select(particles[i].log_weight, LOG_ZERO, is_log_zero(particles[i].log_target)));
  }
  let heaviest = highest_of_all(thread, own);

  own = LOG_ZERO;
  for (var i = thread; i < params.count; i += WORKGROUP) {
    let particle = particles[i];
    let weight = weight_of(particle, heaviest);
    terms[i] = vec2f(weight, select(LOG_ZERO, particle.log_target - particle.log_reference, weight > 0.0));
    own = max(own, terms[i].y);
  }
  let highest = highest_of_all(thread, own);
  for (var i = thread; i < params.count; i += WORKGROUP) {
    terms[i].y -= highest;
  }

  let total = gained(thread, 0.0).x;
  var low = params.smallest_rise;
  var high = max(1.0 - course.lambda, low);
  let arrives = keeps_enough(thread, high, total);
  for (var turn = 0u; turn < BISECTIONS; turn++) {
    let middle = sqrt(low) * sqrt(high);
    let is_enough = keeps_enough(thread, middle, total);
    low = select(low, middle, is_enough);
    high = select(middle, high, is_enough);
  }
  if (thread == 0u) {
    course.next_lambda = select(min(course.lambda + low, 1.0), 1.0, arrives);
  }
}
