// Goodman and Weare's stretch move, and ter Braak's differential evolution.
import { runChains, type Chains } from '../rivals/chains';
import { firstPlaces } from '../rivals/first-points';
import { type Rival } from '../rivals/rival';
import { tooPoor } from '../short-budget';
import { acceptanceOf, StepSize } from '../rivals/step-size';
import { shift, type Vector } from '../rivals/vectors';
import type { EnsembleDetail } from './detail';

/** A stretch is by a factor between 1/a and a. */
const A = 2;
const STRETCH_SHARES = { both: 0.3, stretch: 1, differential: 0 };
/** This share of differences is taken whole, which carries a walker from one mode to another. */
const WHOLE_DIFFERENCES = 0.1;

export function ensembleChains(
  { scene, target, random, reel }: Rival,
  walkers: { x: Vector; logTarget: number }[],
): Chains<EnsembleDetail> {
  const { dimension } = target;
  const gamma = new StepSize(2.38 / Math.sqrt(2 * dimension), { acceptance: 0.25, shrinkage: 2 });
  const proposal = new Float64Array(dimension);
  let shown = {
    move: 'stretch' as EnsembleDetail['move'],
    path: [] as Vector[],
    helpers: [] as Vector[],
  };

  function another(not: Vector, nor?: Vector): Vector {
    for (;;) {
      const { x } = walkers[Math.floor(random.uniform() * walkers.length)];
      if (x !== not && x !== nor) return x;
    }
  }

  return {
    positions: walkers.map(({ x }) => x),
    dearestMove: () => 1,
    move(index, isTuning, isShown) {
      const walker = walkers[index];
      const isStretch = random.uniform() < STRETCH_SHARES[scene.ensemble.moves];
      const isScaled = !isStretch && random.uniform() >= WHOLE_DIFFERENCES;
      const helpers = [another(walker.x)];
      let logJacobian = 0;
      if (isStretch) {
        const z = (1 + (A - 1) * random.uniform()) ** 2 / A;
        shift(helpers[0], z, shift(walker.x, -1, helpers[0], proposal), proposal);
        logJacobian = (dimension - 1) * Math.log(z);
      } else {
        helpers.push(another(walker.x, helpers[0]));
        // The jitter keeps the walkers off a lattice, in a way that no change of units affects.
        const factor = isScaled ? gamma.value * (1 + 0.1 * random.normal()) : 1;
        shift(walker.x, factor, shift(helpers[0], -1, helpers[1], proposal), proposal);
      }
      if (isShown) {
        const path = [walker.x.slice(), proposal.slice()];
        shown = { move: isStretch ? 'stretch' : 'differential', path, helpers };
      }
      const logTarget = target.logDensity(proposal);
      const probability = acceptanceOf(logJacobian + logTarget - walker.logTarget);
      const accepted = random.uniform() < probability;
      if (accepted) {
        walker.x.set(proposal);
        walker.logTarget = logTarget;
      }
      if (isTuning && isScaled) gamma.learn(probability);
      return { accepted, probability };
    },
    shot: () => ({
      path: shown.path,
      detail: { move: shown.move, helpers: reel.picture(shown.helpers) },
    }),
    tune(done) {
      if (done === 1) gamma.settle();
    },
  };
}

export function sampler(rival: Rival) {
  const fewest = 2 * rival.target.dimension + 2;
  const count = Math.max(fewest, Math.min(rival.scene.ensemble.walkers, rival.left() >> 6));
  if (rival.left() < 4 * count) throw tooPoor(rival.scene, `to move ${count} walkers`);
  const walkers = firstPlaces(rival, count);
  if (walkers.length < fewest)
    throw tooPoor(rival.scene, `to place ${fewest} walkers where the density is not zero`);
  return runChains(rival, ensembleChains(rival, walkers));
}
