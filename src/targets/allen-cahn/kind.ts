import type { SpecOf } from '../../scene/schema';
import type { TargetKind } from '../target';
import { allenCahnTarget, fieldCoefficients } from './density';

/** Sine waves diagonalise the chain's coupling matrix A. */
function sineWaves(dimension: number, coupling: number) {
  const angle = Math.PI / (dimension + 1);
  return {
    precisions: new Float64Array(dimension).map(
      (_, j) => 4 * coupling * Math.sin(((j + 1) * angle) / 2) ** 2,
    ),
    basis: Float64Array.from({ length: dimension * dimension }, (_, at) => {
      const [row, column] = [Math.floor(at / dimension) + 1, (at % dimension) + 1];
      return Math.sqrt(2 / (dimension + 1)) * Math.sin(row * column * angle);
    }),
  };
}

export const allenCahn: TargetKind<SpecOf<'allen-cahn'>> = {
  create: allenCahnTarget,
  describe(spec) {
    const { dimension } = spec;
    const { coupling, well } = fieldCoefficients(spec);
    return {
      title: 'Allen–Cahn field',
      drawing: 'traces',
      cost: 4 * dimension ** 2 + 40 * dimension,
      hints: {
        // The stiffest sine wave, sitting in a well at x = ±1.
        curvature: 4 * coupling + 2 * well,
        gaussianPart: () => sineWaves(dimension, coupling),
      },
    };
  },
};
