import { adaptiveChains, type Kernel } from '../rivals/adaptive-chains';
import { runChains } from '../rivals/chains';
import { proposalRing, type GaussianProposalDetail } from '../rivals/proposal-ring';
import type { Rival } from '../rivals/rival';
import { acceptanceOf } from '../rivals/step-size';
import { shift, type Vector } from '../rivals/vectors';

/** Random-walk Metropolis, scaled as Gelman, Roberts and Gilks advise. A path is [x, proposal]. */
export function rwmKernel({ target, random, reel }: Rival): Kernel<GaussianProposalDetail> {
  const { dimension } = target;
  const [noise, proposal] = [new Float64Array(dimension), new Float64Array(dimension)];
  let [path, ring]: Vector[][] = [[], []];
  return {
    usesGradient: false,
    firstStep: 2.38 / Math.sqrt(dimension),
    // 0.44 in one dimension, falling to 0.234 in many.
    acceptance: 0.234 + 0.206 / dimension,
    shrinkage: 0.25,
    leastPerChain: 500 * dimension,
    dearestMove: () => 1,
    move(state, step, metric, { isShown }) {
      for (let k = 0; k < dimension; k++) noise[k] = random.normal();
      shift(state.x, step, metric.colour(noise, proposal), proposal);
      if (isShown) {
        path = [state.x.slice(), proposal.slice()];
        ring = proposalRing(state.x, step, metric);
      }
      const logDensity = target.logDensity(proposal);
      const probability = acceptanceOf(logDensity - state.logDensity);
      const accepted = random.uniform() < probability;
      if (accepted) {
        state.x.set(proposal);
        state.logDensity = logDensity;
      }
      return { accepted, probability };
    },
    shot: () => ({ path, detail: { ring: reel.picture(ring) } }),
  };
}

export const sampler = (rival: Rival) =>
  runChains(rival, adaptiveChains(rival, rival.scene.rwm.chains, rwmKernel(rival)));
