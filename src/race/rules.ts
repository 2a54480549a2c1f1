import { METHODS } from '../methods/methods';
import { BASELINES, methodOf, type Entrant } from '../scene/entrants';
import { parseScene } from '../scene/parse';
import { patched } from '../scene/patch';
import type { Patch, Scene } from '../scene/schema';
import { handTunedScene, tunedScene } from '../scene/tuning';

const FEWEST_EVALUATIONS_A_POINT = 50;

export function titleOf(entrant: Entrant): string {
  const { title } = METHODS[methodOf(entrant)];
  if (entrant.endsWith(':fitted')) return `${title}, fitted start`;
  return entrant.endsWith(':gaussian') ? `${title}, set by hand` : title;
}

/** Where an entrant starts, in a few words. */
export function startOf(entrant: Entrant): string {
  if (BASELINES.includes(methodOf(entrant))) return 'N(0, I)';
  return entrant === 'almc-ode' || entrant.endsWith(':fitted') ? 'survey' : 'Gaussian';
}

/** The baselines know nothing of budgets, so their sizes are cut or stretched to fit one. */
function baselineSizes(
  { target, samples, hmc, mcOde }: Scene,
  entrant: Entrant,
  budget: number,
): Patch<Scene> {
  // The check that a formula can be normalised is paid for first.
  const usable = Math.max(budget / 4, budget - 300 - 7 * target.dimension ** 2);
  if (entrant === 'hmc') {
    const moves = Math.max(2, Math.floor(usable / hmc.leapfrogSteps));
    const kept = Math.min(Math.ceil(0.9 * moves), Math.floor(2e6 / target.dimension));
    return { samples: kept, hmc: { burnIn: Math.min(moves - kept, 1e6) } };
  }
  const steps = Math.min(mcOde.steps, 20);
  const count = Math.min(samples, Math.floor(Math.sqrt(usable / steps)));
  const draws = Math.min(50_000, Math.floor(usable / steps / count));
  return { samples: count, mcOde: { steps, draws } };
}

/** The one definition of a race: what an entrant runs, on a scene, for a budget. */
export function entrantScene(scene: Scene, entrant: Entrant, budget: number): Scene {
  const method = methodOf(entrant);
  const start = entrant.endsWith(':fitted') ? 'fitted' : 'gaussian';
  const entered = patched(scene, { method, rules: { budget, start } });
  if (entrant === 'almc-ode') {
    const most = Math.floor(budget / FEWEST_EVALUATIONS_A_POINT);
    const sizes = {
      particles: Math.min(scene.particles, most),
      samples: Math.min(scene.samples, most),
    };
    return parseScene(tunedScene(patched(entered, sizes)));
  }
  if (method === 'almc-ode') return parseScene(handTunedScene(entered));
  return parseScene(
    BASELINES.includes(method) ? patched(entered, baselineSizes(scene, entrant, budget)) : entered,
  );
}
