import { brief } from '../../numerics/brief';
import { emptyPoints, pointAt, type Points } from '../../numerics/points';
import { randomStream, type RandomStream } from '../../numerics/random';
import { createBreather } from '../../sampler/breather';
import { pointsWanted, snapshot } from '../../sampler/frames';
import { RunError, type RunWarning } from '../../sampler/run-types';
import type { Target } from '../../targets/target';
import type { Outcome, RunContext } from '../method';

const FRAMES = 100;
const STARTS_TO_TRY = 10_000;
/** Beyond this a trajectory has diverged, and is rejected. */
const FARTHEST = 1e12;

const halfSquares = (vector: Float64Array) => vector.reduce((sum, v) => sum + 0.5 * v * v, 0);

/** The single-chain baseline, from N(0, I). A chain is serial, so both engines run it on the CPU. */
export async function hmc({ scene, problem: { target }, observer }: RunContext): Promise<Outcome> {
  const { stepSize, leapfrogSteps, burnIn } = scene.hmc;
  const random = randomStream(scene.seed, 'hmc');
  const breathe = createBreather(observer.signal);
  const samples = emptyPoints(scene.samples, target.dimension);
  const trajectory = emptyPoints(leapfrogSteps + 1, target.dimension);
  const total = burnIn + scene.samples;
  const frames = Math.min(FRAMES, total);
  let state = firstState(target, random);
  let [accepted, frame] = [0, 0];

  for (let done = 1; done <= total; done++) {
    const momentum = state.x.map(() => random.normal());
    const energy = halfSquares(momentum) - state.logDensity;
    const proposal = leapfrog(target, state, momentum, stepSize, trajectory);
    if (Math.log(random.uniform()) < energy - halfSquares(momentum) + proposal.logDensity) {
      state = proposal;
      accepted++;
    }
    if (done > burnIn) pointAt(samples, done - burnIn - 1).set(state.x);
    if (done * frames >= (frame + 1) * total) {
      const shown = pointsWanted(observer, 'chain', frame, done === total, samples.count);
      observer.onFrame?.({
        phase: 'chain',
        step: frame++,
        progress: done / total,
        acceptance: accepted / done,
        trajectory: snapshot(trajectory, trajectory.count),
        points: shown > 0 ? thinned(samples, done - burnIn, shown) : undefined,
      });
    }
    await breathe();
  }

  const acceptance = accepted / total;
  const warnings: RunWarning[] = [];
  if (acceptance < 0.05) {
    const message = `HMC accepted ${brief(100 * acceptance)}% of its moves. Lower hmc.stepSize.`;
    warnings.push({ code: 'chain-stuck', message });
  }
  return { samples, acceptance, warnings, diagnostics: { acceptance } };
}

interface State {
  x: Float64Array;
  gradient: Float64Array;
  logDensity: number;
}

function firstState(target: Target, random: RandomStream): State {
  const gradient = new Float64Array(target.dimension);
  for (let attempt = 0; attempt < STARTS_TO_TRY; attempt++) {
    // Later tries look further out, for a density that is zero near the origin.
    const x = gradient.map(() => random.normal() * (1 + attempt / 500));
    const logDensity = target.logDensityAndGradient(x, gradient);
    if (logDensity > -Infinity) return { x, gradient, logDensity };
  }
  throw new RunError(
    'zero-density',
    'HMC cannot start: the density is zero wherever it was tried. Check the formula.',
  );
}

/** Updates `momentum` in place, and records the positions passed in `trajectory`. */
function leapfrog(
  target: Target,
  from: State,
  momentum: Float64Array,
  stepSize: number,
  trajectory: Points,
): State {
  const [x, gradient] = [from.x.slice(), from.gradient.slice()];
  let { logDensity } = from;
  let diverged = false;
  trajectory.positions.set(x);
  for (let step = 1; step < trajectory.count; step++) {
    for (let k = 0; k < x.length; k++) {
      momentum[k] += 0.5 * stepSize * gradient[k];
      const next = x[k] + stepSize * momentum[k];
      if (Math.abs(next) < FARTHEST) x[k] = next;
      else diverged = true;
    }
    logDensity = target.logDensityAndGradient(x, gradient);
    for (let k = 0; k < x.length; k++) momentum[k] += 0.5 * stepSize * gradient[k];
    trajectory.positions.set(x, step * x.length);
  }
  return { x, gradient, logDensity: diverged ? -Infinity : logDensity };
}

/** Of the `drawn` samples so far, those on a stride that will give `most` by the chain's end. */
function thinned(samples: Points, drawn: number, most: number) {
  const stride = Math.ceil(samples.count / most);
  const kept = emptyPoints(Math.max(0, Math.ceil(drawn / stride)), samples.dimension);
  for (let i = 0; i < kept.count; i++) pointAt(kept, i).set(pointAt(samples, i * stride));
  return snapshot(kept, kept.count);
}
