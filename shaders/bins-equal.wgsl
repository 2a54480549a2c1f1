// Equal shares, for `bins.wgsl`.

fn has_weight(i: u32) -> bool {
  return true;
}

fn share_of(i: u32) -> f32 {
  return 1.0 / f32(params.count);
}
