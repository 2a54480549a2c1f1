// `deltaCorrection` of src/sampler/adaptation.ts: what to multiply δ by.

fn delta_correction(acceptance: f32, wanted: f32) -> f32 {
  let correction = pow(log(wanted) / log(clamp(acceptance, 1e-37, 0.999)), 2.0 / 3.0);
  return select(0.1, clamp(correction, 0.1, 2.0), acceptance > 0.0);
}
