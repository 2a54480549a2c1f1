// Bins every point of a frame by its weight, as `binPoints` does on the host.

struct Params {
  first: u32,
  end: u32,
  count: u32,
  // Multiplies the coordinates before the lens does.
  scale: f32,
}

// A point as it is drawn, and then the mean of its coordinates.
alias Placed = array<f32, D + 1u>;

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> coordinates: array<array<f32, D>>;
// An affine map: the image of the origin, and then what each coordinate adds.
@group(0) @binding(2) var<storage, read> lens: array<array<f32, D>>;
@group(0) @binding(3) var<storage, read_write> placed: array<Placed>;
@group(0) @binding(4) var<storage, read_write> ranges: array<vec2f>;
// The marginals, then the images, then 1 + the number of each witness.
@group(0) @binding(5) var<storage, read_write> cells: array<atomic<u32>>;
@group(0) @binding(6) var<storage, read_write> witnesses: array<array<f32, D>>;

const FIRST_IMAGE = MARGINALS * KNOTS;
const FIRST_WITNESS = FIRST_IMAGE + IMAGES * COLUMNS * IMAGE_SIZE;
const FAR = 1e30;

@compute @workgroup_size(WORKGROUP)
fn place(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end) {
    return;
  }
  var total = 0.0;
  for (var row = 0u; row < D; row++) {
    var sum = 0.0;
    for (var k = 0u; k < D; k++) {
      sum += lens[1u + k][row] * coordinates[i][k];
    }
    let value = lens[0][row] + params.scale * sum;
    placed[i][row] = value;
    total += value;
  }
  placed[i][D] = total / f32(D);
}

// A trace's first axis is its mean, and its second is its value at a site.
fn value_on(axis: u32, i: u32, site: u32) -> f32 {
  return placed[i][select(axis, select(site % D, D, axis == 0u), TRACED)];
}

@compute @workgroup_size(WORKGROUP)
fn find_ranges(@builtin(global_invocation_id) id: vec3u) {
  let axis = params.first + id.x;
  if (axis >= params.end) {
    return;
  }
  // The lowest values, and the lowest negated values, in order.
  var lowest: array<vec2f, CUT + 1u>;
  for (var rank = 0u; rank <= CUT; rank++) {
    lowest[rank] = vec2f(FAR);
  }
  for (var turn = 0u; turn < RANGED; turn++) {
    var value = vec2f(1.0, -1.0) * value_on(axis, turn * (params.count / RANGED), turn);
    for (var rank = 0u; rank <= CUT; rank++) {
      let held = lowest[rank];
      lowest[rank] = min(held, value);
      value = max(held, value);
    }
  }
  let range = vec2f(1.0, -1.0) * lowest[CUT];
  var room = f32(ROOM_PERCENT) / 100.0 * (range.y - range.x);
  room = select(room, select(1e-6 * abs(range.x), 1.0, range.x == 0.0), room == 0.0);
  ranges[axis] = range + vec2f(-room, room);
}

// From 0 to 1 within the axis's range.
fn share_along(axis: u32, i: u32, site: u32) -> f32 {
  let range = ranges[axis];
  return clamp((value_on(axis, i, site) - range.x) / (range.y - range.x), -1.0, 2.0);
}

// Atomics hold whole numbers only, in which the order of adding cannot matter.
fn add(cell: u32, share: f32) {
  atomicAdd(&cells[cell], u32(round(share * f32(WHOLE))));
}

fn add_to_image(image: u32, column: i32, row: i32, share: f32) {
  if (column >= 0 && column < i32(COLUMNS) && row >= 0 && row < i32(IMAGE_SIZE)) {
    add(FIRST_IMAGE + (image * IMAGE_SIZE + u32(row)) * COLUMNS + u32(column), share);
  }
}

fn image_cell(axis: u32, i: u32, site: u32) -> i32 {
  return i32(floor(share_along(axis, i, site) * f32(IMAGE_SIZE)));
}

// Points beyond the range are witnesses for its border.
fn witness_cell(axis: u32, i: u32, size: u32) -> u32 {
  return min(u32(max(share_along(axis, i, 0u), 0.0) * f32(size)), size - 1u);
}

@compute @workgroup_size(WORKGROUP)
fn bin(@builtin(global_invocation_id) id: vec3u) {
  let i = params.first + id.x;
  if (i >= params.end || !has_weight(i)) {
    return;
  }
  let share = share_of(i);
  for (var axis = 0u; axis < MARGINALS; axis++) {
    let at = share_along(axis, i, 0u) * f32(KNOTS - 1u);
    if (at >= 0.0 && at < f32(KNOTS - 1u)) {
      add(axis * KNOTS + u32(at), share * (1.0 - fract(at)));
      add(axis * KNOTS + u32(at) + 1u, share * fract(at));
    }
  }
  var cell = witness_cell(0u, i, WITNESS_COLUMNS);
  if (TRACED) {
    for (var site = 0u; site < D; site++) {
      add_to_image(u32(placed[i][D] > 0.0), i32(site), image_cell(1u, i, site), share);
    }
  } else if (IMAGES > 0u) {
    add_to_image(0u, image_cell(0u, i, 0u), image_cell(1u, i, 0u), share);
    cell += WITNESS_COLUMNS * witness_cell(1u, i, WITNESS_COLUMNS);
  }
  atomicMax(&cells[FIRST_WITNESS + cell], 1u + i);
}

@compute @workgroup_size(WORKGROUP)
fn gather_witnesses(@builtin(global_invocation_id) id: vec3u) {
  let cell = params.first + id.x;
  if (cell >= params.end) {
    return;
  }
  let i = max(atomicLoad(&cells[FIRST_WITNESS + cell]), 1u) - 1u;
  for (var k = 0u; k < D; k++) {
    witnesses[cell][k] = placed[i][k];
  }
}
