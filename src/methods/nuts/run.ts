import { brief } from '../../numerics/brief';
import type { RunWarning } from '../../sampler/run-types';
import { adaptiveChains, type Kernel } from '../rivals/adaptive-chains';
import { runChains } from '../rivals/chains';
import type { Rival, RivalOutcome } from '../rivals/rival';
import { clamp, type Vector } from '../rivals/vectors';
import type { Ending, NutsDetail } from './detail';
import { Trajectory, type Watcher } from './trajectory';

const DIVERGENCES_SHOWN = 40;
const LEAST_PER_CHAIN = 4000;

export function nutsKernel({ scene, target, random, reel, left }: Rival) {
  const { chains, acceptance, maxDepth } = scene.nuts;
  const trajectory = new Trajectory(target, random);
  const endings: Record<Ending, number> = { 'u-turn': 0, depth: 0, divergence: 0, edge: 0 };
  const divergences: Vector[] = [];
  const allowed = left();
  const origin = new Float64Array(target.dimension);
  let shown = {
    path: [origin] as Vector[],
    doublings: [0],
    chosen: origin as Vector,
    ending: 'depth' as Ending,
  };

  // Early trajectories are kept short, so that a poor metric is mended before it costs much.
  const depthFor = (spent: number) =>
    Math.min(maxDepth, Math.max(4, Math.floor(Math.log2(spent / 10))));
  const running = clamp(Math.floor(allowed / LEAST_PER_CHAIN), 2, chains);
  const deepest = depthFor((0.4 * allowed) / running);

  const kernel: Kernel<NutsDetail> = {
    usesGradient: true,
    firstStep: 1.3 * target.dimension ** -0.25,
    acceptance,
    shrinkage: 0.05,
    leastPerChain: LEAST_PER_CHAIN,
    dearestMove: () => 2 ** deepest,
    move(state, step, metric, { isTuning, isShown }) {
      origin.set(state.x);
      const depth = Math.min(deepest, isTuning ? depthFor((allowed - left()) / running) : deepest);
      const [path, doublings]: [Vector[], number[]] = [isShown ? [origin.slice()] : [], [0]];
      const watch: Watcher = (x, doubling, isForward) => {
        path[isForward ? 'push' : 'unshift'](x.slice());
        doublings[isForward ? 'push' : 'unshift'](doubling);
      };
      const { ending, accepted, probability } = trajectory.move(
        state,
        step,
        metric,
        depth,
        isShown ? watch : undefined,
      );
      if (isShown) shown = { path, doublings, chosen: state.x.slice(), ending };
      if (!isTuning) {
        endings[ending]++;
        if (ending === 'divergence')
          divergences[(endings.divergence - 1) % DIVERGENCES_SHOWN] = origin.slice();
      }
      return { accepted, probability };
    },
    shot: () => ({
      path: shown.path,
      detail: {
        doublings: shown.doublings,
        ending: shown.ending,
        chosen: reel.picture([shown.chosen]),
        divergences: reel.picture(divergences),
      },
    }),
  };
  return { kernel, endings };
}

export async function sampler(rival: Rival): Promise<RivalOutcome> {
  const { nuts } = rival.scene;
  const { kernel, endings } = nutsKernel(rival);
  const outcome = await runChains(rival, adaptiveChains(rival, nuts.chains, kernel));
  const moves = Object.values(endings).reduce((sum, count) => sum + count);
  const warnings: RunWarning[] = [];
  if (endings.divergence > 0) {
    const acceptance = Math.min(0.999, Number((1 - (1 - nuts.acceptance) / 4).toFixed(3)));
    warnings.push({
      code: 'divergences',
      message: `${endings.divergence.toLocaleString('en')} trajectories (${brief((100 * endings.divergence) / moves)}%) diverged, so the chains may be missing a narrow part of the target. Raise nuts.acceptance, or write the model in other coordinates.`,
      remedy: {
        label: 'Take smaller steps',
        setting: 'nuts.acceptance',
        changes: { nuts: { acceptance } },
      },
    });
  }
  return {
    ...outcome,
    warnings: [...(outcome.warnings ?? []), ...warnings],
    diagnostics: {
      ...outcome.diagnostics,
      divergences: endings.divergence,
      atMaxDepth: endings.depth / moves,
    },
  };
}
