/**
 * A distribution of one number, in the notation of `library/scalar-functions.ts`. Factors that
 * rows share are bracketed together, so that they are worked out once.
 */
export interface Univariate {
  /** Conditions on the parameters, between commas. */
  needs?: string;
  /** Conditions on the outcome. Where they fail, the program's density is zero. */
  outcome?: string;
  /** The ends of the support, if it is not the whole line. */
  support?: [string, string?];
  log: string;
  /** The logs of the shares at or below the outcome, and above it. */
  below?: string;
  above?: string;
}

export type UnivariateTable = Record<string, Univariate>;
