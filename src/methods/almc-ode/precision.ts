import { brief } from '../../numerics/brief';
import { equallyWeighted, type Points } from '../../numerics/points';
import type { Engine, Population } from '../../sampler/engine';
import type { RunWarning } from '../../sampler/run-types';
import type { RunContext } from '../method';

/** An error in log ρ − log π₀ that would begin to show in log Z or the shares. */
const TOLERANCE = 0.015;

type Load = (engine: Engine, start: ReturnType<typeof equallyWeighted>) => Promise<Population>;

async function logRatiosOn(engine: Engine, load: Load, points: Points) {
  const particles = await load(engine, equallyWeighted(points));
  try {
    return (await particles.read({ points: 0, weights: points.count })).logRatios;
  } finally {
    particles.dispose();
  }
}

/**
 * Holds the GPU to float64 at `probes`, which lie where the mass does. If it cannot resolve the
 * density there, the run moves to the CPU or, where the user forbade that, carries a warning.
 */
export async function checkPrecision(
  { engine, preferCpu }: RunContext,
  load: Load,
  probes: Points,
): Promise<{ engine: Engine; warnings: RunWarning[] }> {
  if (engine.kind === 'cpu') return { engine, warnings: [] };
  const coarse = await logRatiosOn(engine, load, probes);
  const exact = await logRatiosOn(engine.float64(), load, probes);
  const errors = exact
    .map((value, i) => (value === coarse[i] ? 0 : Math.abs(value - coarse[i])))
    .sort();
  const error = errors[Math.floor(0.9 * errors.length)];
  if (error < TOLERANCE) return { engine, warnings: [] };
  const size = Number.isFinite(error) ? `by ${brief(error, 1)}` : 'altogether';
  const reason = `The GPU’s 32-bit numbers cannot resolve this density: they miss its logarithm ${size}.`;
  const chosen = preferCpu(reason);
  const warning = { code: 'low-precision', message: `${reason} Use the engine auto or cpu.` };
  return { engine: chosen, warnings: chosen.kind === 'cpu' ? [] : [warning] };
}
