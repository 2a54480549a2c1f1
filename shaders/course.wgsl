// What the device decides for itself between steps, so that the host need not wait to be told.

struct Course {
  // Flags: the host's dispatches may be made to depend on them.
  is_live: u32,
  resamples: u32,
  lambda: f32,
  // How far λ rose when it was last set.
  rise: f32,
  next_lambda: f32,
  // What brings the mean weight back to 1.
  shift: f32,
  // The share of jumps that were kept.
  jumped: f32,
}
