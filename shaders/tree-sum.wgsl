// Adds a whole tree of 2-D sources to the running sums: the twin of src/engines/cpu/tree-sum.ts.
// src/engines/tree/build-tree.ts describes the nodes and their moments.

struct Params {
  first: u32,
  end: u32,
  node_count: u32,
  // Takes a query into the tree's units.
  scale_x: f32,
  scale_y: f32,
  inverse_sigma: f32,
  skip_limit: f32,
  error_limit: f32,
}

struct Node {
  centre: vec2f,
  radius: f32,
  log_weight: f32,
  log_error: f32,
  variance: f32,
  next: f32,
  first_point: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(4) var<storage, read> queries: array<vec2f>;
@group(0) @binding(5) var<storage, read> nodes: array<Node>;
@group(0) @binding(6) var<storage, read> expansions: array<f32>;
@group(0) @binding(7) var<storage, read> points: array<f32>;

// In kernel widths, and short enough for its square to stay above LOG_ZERO.
fn offset(query: vec2f, origin: vec2f) -> vec2f {
  return clamp((query - origin) * params.inverse_sigma, vec2f(-1e13), vec2f(1e13));
}

// Jensen's lower bound on a node's log sum, and a guess at it that takes the node for a Gaussian.
fn bound_and_promise(query: vec2f, node: u32) -> vec2f {
  let centre = nodes[node].centre;
  // Allows for the centre's rounding, so that the bound holds however narrow the kernel.
  let u = abs(offset(query, centre)) + abs(offset(1e-7 * centre, vec2f()));
  let spread = min(sqrt(nodes[node].variance) * params.inverse_sigma, 1e13);
  let widening = 0.5 * spread * spread;
  let fall = 0.5 * dot(u, u);
  return nodes[node].log_weight - vec2f(fall + widening, fall / (1.0 + widening) + log(1.0 + widening));
}

fn lower_bound(query: vec2f) -> f32 {
  var node = 0u;
  var best = bound_and_promise(query, node).x;
  // Within a kernel width, Jensen's bound is as tight as it will get.
  while (u32(nodes[node].next) != node + 1u && sqrt(nodes[node].variance) * params.inverse_sigma > 1.0) {
    let right_node = u32(nodes[node + 1u].next);
    let left = bound_and_promise(query, node + 1u);
    let right = bound_and_promise(query, right_node);
    best = max(best, max(left.x, right.x));
    node = select(right_node, node + 1u, left.y >= right.y);
  }
  return best;
}

// A node's sum over the term at its centre, and its first moment about the centre, in radii.
fn expansion(node: u32, u: vec2f, radius: f32) -> vec3f {
  // hermite[k + 1] is radiusᵏ Heₖ(u), so that hermite[0] can be zero.
  var hermite: array<vec2f, ORDER + 2u>;
  hermite[1] = vec2f(1.0);
  for (var k = 0u; k < ORDER; k++) { // unroll
    hermite[k + 2u] = radius * (u * hermite[k + 1u] - f32(k) * radius * hermite[k]);
  }
  var result = vec3f();
  var at = node * (ORDER * (ORDER + 1u) / 2u);
  for (var a = 0u; a < ORDER; a++) { // unroll
    var row = 0.0;
    var slope = 0.0;
    for (var b = 0u; b < ORDER; b++) { // unroll
      if (a + b < ORDER) {
        let moment = expansions[at];
        at++;
        row += moment * hermite[b + 1u].y;
        slope += moment * f32(b) * hermite[b].y;
      }
    }
    result += vec3f(f32(a) * hermite[a].x * row, hermite[a + 1u].x * vec2f(slope, row));
  }
  return result;
}

// x and y hold Σ term · source, z holds Σ term, and all are relative to exp(w).
fn with_term(sum: vec4f, term: f32, part: vec3f) -> vec4f {
  let rise = term - sum.w;
  let is_new_shift = rise > 20.0;
  let ratio = exp(clamp(select(rise, -rise, is_new_shift), -60.0, 20.0));
  return select(vec4f(sum.xyz + ratio * part, sum.w), vec4f(ratio * sum.xyz + part, term), is_new_shift);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let row = params.first + id.x;
  if (row >= params.end) {
    return;
  }
  let query = queries[row] * vec2f(params.scale_x, params.scale_y);
  var least = lower_bound(query);
  var sum = vec4f(0.0, 0.0, 0.0, least);
  var skip_limit = params.skip_limit;
  var node = 0u;
  while (node < params.node_count) {
    // Threads first search, and then sum together, which keeps a SIMD group in step.
    var u: vec2f;
    var radius: f32;
    var next: u32;
    var expands: bool;
    while (node < params.node_count) {
      next = u32(nodes[node].next);
      u = offset(query, nodes[node].centre);
      radius = nodes[node].radius * params.inverse_sigma;
      let gap = max(0.0, length(u) - radius);
      // The slack covers f32 rounding of a far query's enormous exponents.
      let excess = nodes[node].log_weight - least + 1e-6 * abs(least);
      let largest = excess - 0.5 * gap * gap;
      let skips = largest < skip_limit;
      skip_limit -= select(0.0, 0.05, skips && largest > skip_limit - 4.0);
      let decay = select(gap * (0.5 * gap - 1.43) - 1.82, 0.25 * gap * gap, gap < 6.8);
      expands = excess + nodes[node].log_error - decay < params.error_limit && radius < 4.0 && radius * gap < 16.0;
      if (!skips && (expands || next == node + 1u)) {
        break;
      }
      node = select(node + 1u, next, skips);
    }
    if (node >= params.node_count) {
      break;
    }
    if (expands) {
      let series = expansion(node, u, radius);
      let moment = series.z * nodes[node].centre + nodes[node].radius * series.xy;
      sum = with_term(sum, nodes[node].log_weight - 0.5 * dot(u, u), vec3f(moment, series.z));
    } else {
      let end = 3u * u32(nodes[next].first_point);
      for (var at = 3u * u32(nodes[node].first_point); at < end; at += 3u) {
        let source = vec2f(points[at], points[at + 1u]);
        let gap = offset(query, source);
        sum = with_term(sum, points[at + 2u] - 0.5 * dot(gap, gap), vec3f(source, 1.0));
      }
    }
    least = sum.w + log(max(sum.z, 1.0));
    node = next;
  }

  let scale = begin_merge(row, RunningSum(sum.w * LOG2_E, sum.z));
  if (MOMENTS) {
    moments[row] = scale.x * moments[row] + scale.y * sum.xy;
  }
}
