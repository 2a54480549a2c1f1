// WGSL compilers may assume that infinity and NaN never occur, so finite values stand in.

const LOG_ZERO = -1e30;
const LOG2_E = 1.4426950409;

// Reads the bits, because a compiler may fold `x != x` to false.
fn is_finite(x: f32) -> bool {
  return (bitcast<u32>(x) & 0x7f800000u) != 0x7f800000u;
}

fn is_log_zero(x: f32) -> bool {
  return !is_finite(x) || x < 0.1 * LOG_ZERO;
}

// exp(x) for x ≤ 0, kept within the range where every GPU defines it. Exponents are clamped on both
// sides: a compiler may fuse a·b − c, and then a difference that should be 0 is a·b's rounding error.
fn exp_negative(x: f32) -> f32 {
  return select(exp(clamp(x, -87.0, 0.0)), 0.0, x < -87.0);
}
