// The constrained vectors and matrices, with Stan's own maps from free numbers.
import type { Node } from '../../compiler/graph';
import { applyScalar } from '../library/definitions';
import { cholesky, diagonalOf, timesTransposed } from '../library/linear-algebra';
import type { Maths } from '../maths';
import { chunks, grid, times, type Matrix } from '../values';
import { allOf, isIncreasing, isNear, isSimplex, isSymmetric } from './conditions';

export interface Structure {
  /** Whether the elements, in a container of these sizes, are what the type promises. */
  holds(m: Maths, items: Node[], sizes: number[]): Node;
  /** Absent if it cannot be a parameter. */
  map?: {
    /** Takes free numbers from `next`, and hands the terms of the log Jacobian to `adjust`. */
    constrain(m: Maths, next: () => Node, adjust: (term: Node) => void, sizes: number[]): Node[];
    unconstrain(m: Maths, items: Node[], sizes: number[]): Node[];
  };
  /** True if the set has a finite volume, so that a flat prior is proper. */
  isBounded?: boolean;
}

const isPositive = (m: Maths, node: Node) => m.compare('>', node, m.number(0));

const ordered = (fromZero: boolean): Structure => ({
  holds: (m, items) =>
    m.and(
      isIncreasing(m, items),
      fromZero && items[0] ? m.compare('>=', items[0], m.number(0)) : m.number(1),
    ),
  map: {
    constrain(m, next, adjust, [size]) {
      let last = m.number(0);
      return times(size, (k) => {
        const u = next();
        if (k === 0 && !fromZero) return (last = u);
        adjust(u);
        return (last = m.add(last, m.exp(u)));
      });
    },
    unconstrain: (m, items) =>
      items.map((item, k) =>
        k === 0 && !fromZero ? item : m.log(m.subtract(item, items[k - 1] ?? 0)),
      ),
  },
});

/** Stick-breaking, in logs so that a small share keeps its digits. */
const simplex: Structure = {
  isBounded: true,
  holds: isSimplex,
  map: {
    constrain(m, next, adjust, [size]) {
      let logStick = m.number(0);
      return times(size, (k) => {
        if (k === size - 1) return m.exp(logStick);
        const u = m.subtract(next(), Math.log(size - k - 1));
        const logShare = m.add(logStick, applyScalar(m, 'log_inv_logit', u));
        const logRest = applyScalar(m, 'log1m_inv_logit', u);
        adjust(m.add(logShare, logRest));
        logStick = m.add(logStick, logRest);
        return m.exp(logShare);
      });
    },
    unconstrain: (m, items) =>
      items
        .slice(0, -1)
        .map((item, k) =>
          m.log(m.divide(m.multiply(items.length - k - 1, item), m.sum(items.slice(k + 1)))),
        ),
  },
};

/** An orthonormal (Helmert) basis of the vectors that sum to zero, so there is no Jacobian. */
const helmert = (m: Maths, size: number) =>
  grid(Math.max(0, size - 1), size, (k, i) =>
    m.number((i <= k ? 1 : i === k + 1 ? -i : 0) / Math.sqrt((k + 1) * (k + 2))),
  );

const sumToZero: Structure = {
  holds: (m, items) => isNear(m, m.sum(items), 0),
  map: {
    constrain(m, next, _adjust, [size]) {
      const basis = helmert(m, size);
      const free = basis.map(next);
      return times(size, (i) =>
        m.dot(
          basis.map((unit) => unit[i]),
          free,
        ),
      );
    },
    unconstrain: (m, items) => helmert(m, items.length).map((unit) => m.dot(unit, items)),
  },
};

const isFactor = (m: Maths, rows: Matrix) =>
  allOf(
    m,
    rows.flatMap((row, i) =>
      row.slice(i).map((item, k) => (k === 0 ? isPositive(m, item) : isNear(m, item, 0))),
    ),
  );

const covarianceFactor = {
  holds: (m, items, [rows]) => isFactor(m, chunks(items, rows)),
  map: {
    constrain: (m, next, adjust, [rows, columns]) =>
      grid(rows, columns, (i, j) => {
        if (i !== j) return j < i ? next() : m.number(0);
        const u = next();
        adjust(u);
        return m.exp(u);
      }).flat(),
    unconstrain: (m, items, [rows]) =>
      chunks(items, rows).flatMap((row, i) =>
        row.slice(0, i + 1).map((item, j) => (i === j ? m.log(item) : item)),
      ),
  },
} satisfies Structure;

/** The places below the diagonal, in the order that Stan takes its partial correlations. */
function lowerPlaces(size: number, byColumn: boolean): number[][] {
  const places = times(size, (i) => times(i, (j) => [i, j])).flat();
  return byColumn ? places.sort((a, b) => a[1] - b[1]) : places;
}

const correlationFactor = (byColumn: boolean) =>
  ({
    isBounded: true,
    holds: (m, items, [size]) => {
      const rows = chunks(items, size);
      return allOf(m, [isFactor(m, rows), ...rows.map((row) => isNear(m, m.sumOfSquares(row), 1))]);
    },
    map: {
      constrain(m, next, adjust, [size]) {
        const rows = grid(size, size, () => m.number(0));
        const logLengths = times(size, () => m.number(0));
        for (const [i, j] of lowerPlaces(size, byColumn)) {
          const u = next();
          const logSech = m.subtract(Math.LN2, m.apply('logAddExp', u, m.negate(u)));
          rows[i][j] = m.multiply(m.apply('tanh', u), m.exp(logLengths[i]));
          adjust(m.add(m.multiply(2, logSech), logLengths[i]));
          logLengths[i] = m.add(logLengths[i], logSech);
        }
        return rows.flatMap((row, i) => row.with(i, m.exp(logLengths[i])));
      },
      unconstrain: (m, items, [size]) =>
        lowerPlaces(size, byColumn).map(([i, j]) => {
          const rest = items.slice(i * size + j, i * size + i + 1);
          return applyScalar(m, 'atanh', m.divide(rest[0], m.sqrt(m.sumOfSquares(rest))));
        }),
    },
  }) satisfies Structure;

/** L Lᵀ, for a factor L. A correlation matrix has a fixed diagonal, and so a smaller Jacobian. */
function squared({ map, isBounded }: Structure, hasUnitDiagonal: boolean): Structure {
  return {
    isBounded,
    holds: (m, items, [size]) => {
      const rows = chunks(items, size);
      const units = hasUnitDiagonal ? diagonalOf(rows).map((item) => isNear(m, item, 1)) : [];
      return allOf(m, [
        isSymmetric(m, rows),
        ...units,
        ...diagonalOf(cholesky(m, rows)).map((item) => isPositive(m, item)),
      ]);
    },
    map: {
      constrain(m, next, adjust, sizes) {
        const [size] = sizes;
        const factor = chunks(map!.constrain(m, next, adjust, sizes), size);
        diagonalOf(factor).forEach((item, k) =>
          adjust(
            m.add(
              m.multiply(size - k - Number(hasUnitDiagonal), m.log(item)),
              hasUnitDiagonal ? 0 : Math.LN2,
            ),
          ),
        );
        const rows = timesTransposed(m, factor, factor);
        return rows.flatMap((row, i) => (hasUnitDiagonal ? row.with(i, m.number(1)) : row));
      },
      unconstrain: (m, items, sizes) =>
        map!.unconstrain(m, cholesky(m, chunks(items, sizes[0])).flat(), sizes),
    },
  };
}

export const STRUCTURES: Partial<Record<string, Structure>> = {
  ordered: ordered(false),
  positive_ordered: ordered(true),
  simplex,
  sum_to_zero_vector: sumToZero,
  unit_vector: { holds: (m, items) => isNear(m, m.sumOfSquares(items), 1) },
  cholesky_factor_cov: covarianceFactor,
  cholesky_factor_corr: correlationFactor(false),
  cov_matrix: squared(covarianceFactor, false),
  corr_matrix: squared(correlationFactor(true), true),
};
