// The sums over some particles that give their ESS, their mean weight and their last move's fate.

struct Summary {
  // Weights are relative to exp(top).
  top: f32,
  total: f32,
  squares: f32,
  weightless: f32,
  escaped: f32,
  accepted: f32,
  tried: f32,
}
