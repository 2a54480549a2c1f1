/** All that a sampler may know of a density ρ. Exact answers live apart, in `exact/`. */
export interface Target {
  dimension: number;
  /** A constant left out of the evaluators below, so that f32 keeps its digits for the rest. */
  logOffset: number;
  /** The largest curvature of −log ρ where its mass lies, if known. */
  curvature?: number;
  /** True when ρ is known to be positive everywhere and to have a finite integral. */
  wellBehaved: boolean;
  /** log ρ(x) − logOffset. It is −∞ where the density is zero, and never NaN. */
  logDensity(x: Float64Array): number;
  /** The same value. Also writes ∇ log ρ(x), which is always finite and is 0 where ρ is. */
  logDensityAndGradient(x: Float64Array, gradient: Float64Array): number;
  /** The same two functions in WGSL, following `shaders/target.wgsl`, and the numbers they read. */
  shader: { code: string; data: Float32Array };
}
