/** What a target may tell a sampler beyond its density. A run reports those that it used. */
export interface Hints {
  /** The largest curvature of −log ρ where its mass lies. */
  curvature?: number;
  /** A Gaussian factor of ρ: its precisions along the rows of a symmetric orthogonal basis. */
  gaussianPart?(): { precisions: Float64Array; basis: Float64Array };
}

/** The evaluators in WGSL, following `shaders/target.wgsl`, and the numbers they read. */
export interface Shader {
  code: string;
  data: Float32Array;
  /** Roughly the operations in one evaluation, where loops hide that from the code's length. */
  cost?: number;
}

/** Samplers work where nothing is bounded. Results, frames and files are on the user's scale. */
export interface Transform {
  /** The coordinates on the user's scale. A simplex has one more there. */
  dimension: number;
  constrain(free: Float64Array, out: Float64Array): void;
  /** A point that breaks a bound gives coordinates that are not finite. */
  unconstrain(constrained: Float64Array, out: Float64Array): void;
}

/** All that a sampler may know of a density ρ. Exact answers live apart, in `exact/`. */
export interface Target {
  dimension: number;
  /** A constant left out of the evaluators below, so that f32 keeps its digits for the rest. */
  logOffset: number;
  /** True when ρ is known to be positive everywhere and to have a finite integral. */
  wellBehaved: boolean;
  /** log ρ(x) − logOffset. It is −∞ where the density is zero, and never NaN. */
  logDensity(x: Float64Array): number;
  /** The same value. Also writes ∇ log ρ(x), which is always finite and is 0 where ρ is. */
  logDensityAndGradient(x: Float64Array, gradient: Float64Array): number;
  shader?: Shader;
  /** Why there is no shader, as a sentence. */
  whyNoShader?: string;
  hints?: Hints;
  /** Column names on the user's scale, where they are not x1, x2 and so on. */
  names?: string[];
  /** How many of the last names are computed from the others. */
  derived?: number;
  transform?: Transform;
  /** Sentences that every run on this target passes on. */
  notices?: string[];
}

/** What the page needs to know of a target without evaluating it. */
export interface TargetDescription {
  title: string;
  /** As in `Target`. Their number is then that of the coordinates in results and frames. */
  names?: string[];
  /** How many of the last names are computed from the others. */
  derived?: number;
  /** points: two coordinates at a time. traces: each point as a curve over its coordinates. */
  drawing: 'points' | 'traces';
  /** Roughly the arithmetic operations of one evaluation. */
  cost: number;
  hints: Hints;
}

export interface TargetKind<Spec> {
  create(spec: Spec): Target;
  /** Quick, and never throws: a formula from a link may not even compile. */
  describe(spec: Spec): TargetDescription;
}
