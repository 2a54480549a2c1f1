// Adaptive tempering with Hamiltonian moves, after Buchholz, Chopin and Jacob, "Adaptive Tuning of
// Hamiltonian Monte Carlo Within Sequential Monte Carlo".
import { brief } from '../../numerics/brief';
import type { RunWarning } from '../../sampler/run-types';
import { LIMITS } from '../../scene/limits';
import { effectiveSize } from '../rivals/draws';
import { logZWarnings } from '../rivals/evidence';
import { type Rival, type RivalOutcome } from '../rivals/rival';
import { wantsBudget } from '../short-budget';
import { mostLeapfrogs } from '../rivals/tempered';
import { atMost, clamp, type Vector } from '../rivals/vectors';
import type { SmcDetail } from './detail';
import { Population } from './population';

const PILOT_PARTICLES = 64;
const PILOT_SHARE = 0.15;
/** Particles move until their correlation with the resampled ones should be below this. */
const FORGOTTEN = 0.1;
const MOST_MOVES = 12;
const FEWEST_FAMILIES = 15;
/** In sds of the log ratio, beyond what chance gives. */
const MOST_DRIFT = 0.3;
/** Longer paths show only some of their steps. */
const STAGES_SHOWN = 30;

interface Plan {
  isPilot: boolean;
  /** The run stops, or goes straight to λ = 1, rather than leave fewer evaluations than this. */
  reserve: number;
  /** How many steps of λ to expect. */
  stages: number;
}

/** Weighs, resamples and moves until λ = 1. Returns the λ of each step, and whether it hurried. */
async function climb(rival: Rival, population: Population, { isPilot, reserve, stages }: Plan) {
  const { reel, scene, target } = rival;
  const count = population.particles.length;
  const left = () => rival.left() - reserve;
  const canMove = () => left() >= count * mostLeapfrogs(target.dimension);
  const lambdas: number[] = [];
  let [ess, drift, hurriedFrom] = [1, 0, null as number | null];

  function show(
    stage: SmcDetail['stage'],
    walkers: Vector[],
    weights: number[],
    path: Vector[] = [],
    accepted = false,
  ) {
    const { lambda, acceptance } = population;
    reel.show<SmcDetail>({
      acceptance,
      path,
      walkers,
      answer: (most) => atMost(positions(population), most),
      detail: { stage, isPilot, lambda, ess, weights: reel.some(weights), accepted },
    });
  }

  while (population.lambda < 1) {
    let lambda = population.nextLambda(scene.smc.ess);
    if (lambda < 1 && !canMove()) {
      if (isPilot) break;
      [hurriedFrom, lambda] = [population.lambda, 1];
    }
    const stride = isPilot ? Infinity : Math.ceil(stages / STAGES_SHOWN);
    const isShown =
      lambdas.length % stride === 0 || (isPilot && reel.isDue() && lambdas.length < 3);
    lambdas.push(lambda);
    const logWeights = population.weigh(lambda);
    ess = effectiveSize(logWeights) / count;
    const before = isShown ? positions(population).map((x) => x.slice()) : [];
    if (isShown) show('weigh', before, Array.from(logWeights, Math.exp));
    const copies = population.resample(logWeights);
    if (isShown) show('resample', before, copies);

    const settled = population.level;
    const stagesLeft = Math.max(2, stages + 2 - lambdas.length);
    const leaves = isPilot || lambda === 1 ? 0 : left() * (1 - 1.3 / stagesLeft);
    const enough = lambda === 1 && !isPilot ? 0 : FORGOTTEN;
    for (let moves = 0, remembered = 1; moves < MOST_MOVES && remembered > enough; moves++) {
      if (!canMove() || (moves > 0 && left() < leaves)) break;
      const path: Vector[] = [];
      const made = await population.move(path);
      remembered *= made.remembered;
      if (isShown && moves < 2) show('move', positions(population), [], path, made.accepted);
    }
    const { mean, sd } = population.level;
    const chance = 5 * Math.sqrt(2 / (ess * count));
    drift = Math.max(
      drift,
      Math.abs(mean - settled.mean) / (Math.max(sd, settled.sd) + 1e-6) - chance,
    );
  }
  return { lambdas, hurriedFrom, drift };
}

const positions = ({ particles }: Population) => particles.map(({ x }) => x);

export async function sampler(rival: Rival): Promise<RivalOutcome> {
  const { scene, target, reel, left } = rival;
  const allowed = left();
  const pilot = new Population(rival, clamp(Math.floor(allowed / 2000), 16, PILOT_PARTICLES));
  const reserve = (1 - PILOT_SHARE) * allowed;
  const trial = await climb(rival, pilot, { isPilot: true, reserve, stages: 0 });
  // λ grows about geometrically, which tells how much of the path an unfinished pilot saw.
  const seen =
    pilot.lambda === 1
      ? 1
      : Math.max(0.1, 1 - Math.log(pilot.lambda) / Math.log(trial.lambdas[0]) || 0);
  const stages = Math.ceil((1.1 * Math.max(1, trial.lambdas.length)) / seen);
  const perParticle = (allowed - left()) / pilot.particles.length / seen;
  const affordable = left() / (perParticle + 2 * mostLeapfrogs(target.dimension));
  const most = Math.min(LIMITS.coordinates / 8 / target.dimension, 200_000);
  const count = Math.floor(clamp(affordable, pilot.particles.length, most));

  const population = new Population(rival, count);
  const { lambdas, hurriedFrom, drift } = await climb(rival, population, {
    isPilot: false,
    reserve: 0,
    stages,
  });
  const draws = positions(population);
  const { acceptance, families, standardError } = population;
  reel.show<SmcDetail>(
    {
      acceptance,
      path: [],
      walkers: [],
      answer: (wanted) => atMost(draws, wanted),
      detail: { stage: 'move', isPilot: false, lambda: 1, ess: 1, weights: [], accepted: false },
    },
    true,
  );

  const warnings: RunWarning[] = [];
  if (hurriedFrom !== null) {
    const message = `The budget ran out at λ = ${brief(hurriedFrom)}, and the rest of the path was taken in one step.`;
    warnings.push(wantsBudget(scene, 'budget', message));
  } else if (drift > MOST_DRIFT) {
    const message =
      'The moves carried the particles far from where the weights had put them, so the particles were lagging behind the path. log Z is probably too low.';
    warnings.push(wantsBudget(scene, 'lagging', message));
  } else if (families < FEWEST_FAMILIES) {
    const message = `The particles descend from only about ${Math.round(families)} of the first ${draws.length.toLocaleString('en')}, so modes may have been lost, and log Z is less sure than it seems.`;
    warnings.push(wantsBudget(scene, 'few-ancestors', message));
  } else {
    const other = pilot.lambda === 1 ? pilot : undefined;
    warnings.push(...logZWarnings(scene, population, other));
  }
  return {
    draws,
    logZ: population.logZ + target.logOffset,
    logZStandardError: standardError,
    ess: families,
    acceptance,
    schedule: { lambda: lambdas, delta: [] },
    warnings,
    diagnostics: { particles: draws.length, stages: lambdas.length, families, acceptance, drift },
  };
}
