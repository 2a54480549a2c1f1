import { adaptiveChains, type Kernel } from '../rivals/adaptive-chains';
import { runChains } from '../rivals/chains';
import { copyState, tipOn } from '../rivals/hamiltonian';
import { proposalRing, type GaussianProposalDetail } from '../rivals/proposal-ring';
import type { Rival } from '../rivals/rival';
import { acceptanceOf } from '../rivals/step-size';
import { shift, type Vector } from '../rivals/vectors';

/**
 * Metropolis-adjusted Langevin, which is one leapfrog step, at Roberts and Rosenthal's acceptance
 * rate. A path is [x, x plus the drift, proposal].
 */
export function malaKernel({ target, random, reel }: Rival): Kernel<GaussianProposalDetail> {
  const tip = tipOn(target);
  let [path, ring]: Vector[][] = [[], []];
  return {
    usesGradient: true,
    firstStep: 1.65 * target.dimension ** (-1 / 6),
    acceptance: 0.574,
    shrinkage: 0.25,
    leastPerChain: 1000,
    dearestMove: () => 1,
    move(state, tunedStep, metric, { isShown }) {
      // Where the density is steep, the tuned step's drift overshoots every time. A rare short
      // step lets the chain in and out of such places.
      const step = random.uniform() < 0.1 ? tunedStep * random.uniform() : tunedStep;
      tip.launch(state, metric, random);
      if (isShown) {
        const drifted = metric.colour(tip.force, state.x.slice());
        shift(state.x, step ** 2 / 2, drifted, drifted);
        path = [state.x.slice(), drifted];
        ring = proposalRing(drifted, step, metric);
      }
      const { energy } = tip;
      tip.leapfrog(step, metric);
      if (isShown) path.push(tip.state.x.slice());
      const probability = acceptanceOf(energy - tip.energy);
      const accepted = random.uniform() < probability;
      if (accepted) copyState(tip.state, state);
      return { accepted, probability };
    },
    shot: () => ({ path, detail: { ring: reel.picture(ring) } }),
  };
}

export const sampler = (rival: Rival) =>
  runChains(rival, adaptiveChains(rival, rival.scene.mala.chains, malaKernel(rival)));
