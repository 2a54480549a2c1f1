import type { RandomStream } from '../../numerics/random';
import { times } from '../../numerics/triangular';
import type { Shaped } from './shape';

const logUniform = (random: RandomStream, low: number, high: number) =>
  low * (high / low) ** random.uniform();

/**
 * A start that assumes nothing. Scales run from 0.3 to 100, and some starts are shifted along the
 * diagonal, positive or in the unit cube, so that bounded densities get some. `isDesperate` widens that.
 */
export function blindStart(random: RandomStream, dimension: number, isDesperate: boolean) {
  const scale = isDesperate ? logUniform(random, 1e-4, 1e6) : logUniform(random, 0.3, 100);
  const kind = random.uniform();
  const start = new Float64Array(dimension);
  if (kind < 0.1) return start.map(() => random.uniform() * (isDesperate ? scale : 1));
  const shift = kind < 0.5 ? 2 * scale * random.normal() : 0;
  const spread = isDesperate && kind < 0.3 ? scale * logUniform(random, 1e-3, 1) : scale;
  const point = start.map(() => shift + spread * random.normal());
  return kind > 0.3 && kind < 0.6 ? point.map(Math.abs) : point;
}

/** Returns a maker of starts near the peaks found so far, where others are likeliest. */
export function informedStarts(random: RandomStream, peaks: Shaped[]): () => Float64Array {
  const anyOf = (count: number) => Math.floor(random.uniform() * count);
  const mean = (of: (peak: Shaped) => number) =>
    peaks.reduce((sum, peak) => sum + of(peak), 0) / peaks.length;
  const centre = peaks[0].x.map((_, k) => mean(({ x }) => x[k]));
  const spread = centre.map((middle, k) =>
    Math.sqrt(
      mean(({ x, scale }) => (x[k] - middle) ** 2 + (3 * scale.entries[k * (scale.size + 1)]) ** 2),
    ),
  );
  return () => {
    const { x, scale } = peaks[anyOf(peaks.length)];
    const noise = centre.map(() => random.normal());
    const kind = random.uniform();
    if (kind < 0.45) {
      const stretch = logUniform(random, 0.4, 6);
      return centre.map((middle, k) => middle + stretch * spread[k] * noise[k]);
    }
    if (kind < 0.7) {
      const stretch = logUniform(random, 1, 100);
      return times(scale, noise, noise).map((step, k) => x[k] + stretch * step);
    }
    // Modes often differ in a coordinate or two, and in many dimensions a blind start misses them.
    const kicked = x.slice();
    for (let kicks = 1 + anyOf(3); kicks > 0; kicks--) {
      const k = anyOf(x.length);
      kicked[k] += logUniform(random, 1, 10) * spread[k] * noise[k];
    }
    return kicked;
  };
}
