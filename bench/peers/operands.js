/**
 * A task in the form that tensor libraries are best at. With q and s in units of σ, the log term
 * is q·s + bias − |q|²/2, and only the forward density needs the last part.
 */
export function operands({ sources, queries, sigma }) {
  const scaled = ({ positions }) => Float32Array.from(positions, (x) => x / sigma);
  const halfSquares = (points, i) =>
    points.positions
      .subarray(i * points.dimension, (i + 1) * points.dimension)
      .reduce((sum, x) => sum + 0.5 * (x / sigma) ** 2, 0);
  return {
    n: sources.count,
    rows: queries.count,
    d: sources.dimension,
    q: scaled(queries),
    s: scaled(sources),
    values: Float32Array.from(sources.positions),
    bias: Float32Array.from(
      sources.logWeights,
      (logWeight, j) => logWeight - halfSquares(sources, j),
    ),
    ownHalfSquares: new Float32Array(queries.count).map((_, i) => halfSquares(queries, i)),
  };
}
