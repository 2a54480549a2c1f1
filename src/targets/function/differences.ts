/**
 * The slope of `f` along coordinate `k`, where it has `value`, and how far off that may be. At the
 * edge of the support the difference is one-sided.
 */
export function slopeByDifferences(
  f: (x: Float64Array) => number,
  x: Float64Array,
  k: number,
  value: number,
) {
  const step = 6e-6 * Math.max(1, Math.abs(x[k]));
  const [ahead, behind] = [step, -step].map((move) => (f(x.with(k, x[k] + move)) - value) / move);
  if (!Number.isFinite(ahead + behind))
    return { slope: [ahead, behind].find(Number.isFinite) ?? 0, doubt: Infinity };
  const rounding = (1e3 * Number.EPSILON * (1 + Math.abs(value))) / step;
  return { slope: (ahead + behind) / 2, doubt: Math.abs(ahead - behind) + rounding };
}
