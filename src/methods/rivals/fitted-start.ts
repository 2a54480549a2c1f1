import { whiten } from '../../numerics/blob';
import { dot } from '../../numerics/sums';
import { transposeTimes } from '../../numerics/triangular';
import { logMixtureDensity, mixtureDrawer, type Mixture } from '../../sampler/mixture-reference';
import type { Start } from './start';
import { shift } from './vectors';

/** Apart from the counters that the survey's own pilots use. */
const DRAW = 2 ** 31 - 4;

/** The mixture of Student t densities that ALMC-ODE's survey fits, as a rival's start. */
export function mixtureStart(mixture: Mixture, seed: number): Start {
  const { components, degrees, dimension } = mixture;
  const shares = new Float64Array(components.length);
  const z = new Float64Array(dimension);
  const write = mixtureDrawer(mixture, seed);
  let drawn = 0;
  return {
    draw: (_, out) => void write(DRAW, drawn++, out),
    logDensity: (x) => logMixtureDensity(mixture, x, shares),
    logDensityAndGradient(x, gradient) {
      const logDensity = logMixtureDensity(mixture, x, shares);
      gradient.fill(0);
      for (let c = 0; c < shares.length; c++) {
        if (!(shares[c] > 0)) continue;
        whiten(components[c], x, z);
        const slope = (-shares[c] * (degrees + dimension)) / (degrees + dot(z, z));
        shift(gradient, slope, transposeTimes(components[c].whitening, z, z), gradient);
      }
      return logDensity;
    },
  };
}
