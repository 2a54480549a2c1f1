// Syed, Bouchard-Côté, Deligiannidis and Doucet, "Non-Reversible Parallel Tempering": rounds that
// double in length, each of which evens out the ladder for the next.
import { sum } from '../../numerics/sums';
import type { RunWarning } from '../../sampler/run-types';
import { keptPerChain, mixingOf, Thinned } from '../rivals/draws';
import { logZWarnings, type Evidence } from '../rivals/evidence';
import { firstPlaces } from '../rivals/first-points';
import { type Rival, type RivalOutcome } from '../rivals/rival';
import { tooPoor, wantsBudget } from '../short-budget';
import { metricOfStart } from '../rivals/start';
import { firstStep, logRatio, mostLeapfrogs, temperedAt } from '../rivals/tempered';
import { atMost, clamp, median, type Vector } from '../rivals/vectors';
import type { TemperingDetail } from './detail';
import { Ladder, type Rung } from './ladder';
import { evenLadder, firstLadder } from './schedule';

/** Tuning rounds end at these shares of the budget. The last only settles the step sizes. */
const ROUND_ENDS = [0.002, 0.004, 0.008, 0.016, 0.03, 0.06, 0.12, 0.22, 0.34, 0.4];
const FEWEST_SCANS = 16;
const FEWEST_ROUND_TRIPS = 20;

/**
 * Scans until only `leaves` evaluations are left, and returns the top rung's draws. The round
 * `before` stays the answer until this one has as many.
 */
async function runRound(rival: Rival, ladder: Ladder, leaves: number, before: Vector[]) {
  const isTuning = leaves > 0;
  const { reel, left, scene, target } = rival;
  const { rungs } = ladder;
  const top = rungs[rungs.length - 1];
  const dearest = rungs.length * mostLeapfrogs(target.dimension);
  const kept = new Thinned<Vector>(isTuning ? 500 : keptPerChain(scene, 1));
  const allowed = left() - leaves;
  const show = (
    path: Vector[],
    accepted: boolean,
    swaps: TemperingDetail['swaps'],
    isLast = false,
  ) =>
    reel.show<TemperingDetail>(
      {
        acceptance: ladder.acceptance,
        path,
        walkers: rungs.map(({ state }) => state.x),
        answer: (most) =>
          atMost(isLast || kept.items.length >= before.length ? kept.items : before, most),
        detail: {
          stage: isTuning ? 'tune' : 'sample',
          lambdas: rungs.map(({ lambda }) => lambda),
          rising: rungs.map(({ came }) => came === 'bottom'),
          roundTrips: ladder.roundTrips,
          swaps,
          accepted,
        },
      },
      isLast,
    );

  while (left() >= dearest && (left() > leaves || ladder.scans < FEWEST_SCANS)) {
    const path = reel.isDue() ? [] : undefined;
    const done = clamp(1 - (left() - leaves) / allowed, 0, 1);
    const accepted = ladder.explore(isTuning, path);
    const swaps = ladder.swap(done);
    kept.offer(() => top.state.x.slice());
    if (path) show(path, accepted, swaps);
    await rival.breathe();
  }
  if (!isTuning) show([], false, [], true);
  return kept.items;
}

export async function sampler(rival: Rival): Promise<RivalOutcome> {
  const { scene, target, left } = rival;
  const { dimension } = target;
  const allowed = left();
  // A state needs at least as many scans as there are rungs to cross the ladder.
  const affordable = Math.sqrt(allowed / (10 * mostLeapfrogs(dimension)));
  const mostRungs = clamp(Math.floor(affordable), 3, scene.tempering.maxRungs);
  const metric = metricOfStart(rival.start, dimension, rival.random);
  const states = firstPlaces(rival, Math.min(16, mostRungs)).map(({ x }) => temperedAt(rival, x));
  const ratios = states.map(logRatio);
  const lowest = clamp(1 / (Math.max(...ratios) - median(ratios)), 1e-30, 0.1);
  let rungs = firstLadder(states.length, lowest).map((lambda, i): Rung => ({
    lambda,
    metric,
    step: firstStep(dimension),
    state: states[i],
    came: null,
  }));

  let earlier: Evidence | undefined;
  let draws: Vector[] = [];
  for (const end of ROUND_ENDS) {
    if (left() <= (1 - end) * allowed) continue;
    const ladder = new Ladder(rival, rungs);
    draws = await runRound(rival, ladder, (1 - end) * allowed, draws);
    const { rejections } = ladder;
    const lambdas = rungs.map(({ lambda }) => lambda);
    // Round trips are cheapest when about half of all swaps are refused.
    const count = clamp(Math.ceil(2 * sum(rejections)) + 2, 3, mostRungs);
    const isLast = left() <= (1 - ROUND_ENDS[ROUND_ENDS.length - 1]) * allowed;
    rungs = ladder.rebuilt(isLast ? lambdas : evenLadder(lambdas, rejections, count), !isLast);
    earlier = ladder.evidence;
  }

  rival.reel.closeUp();
  const ladder = new Ladder(rival, rungs);
  draws = await runRound(rival, ladder, 0, draws);
  if (draws.length === 0) throw tooPoor(scene, 'to draw anything after tuning the ladder');
  const { evidence, roundTrips, acceptance } = ladder;
  const half = draws.length >> 1;
  const mixing = mixingOf([draws.slice(0, half), draws.slice(draws.length - half)], scene);
  const warnings: RunWarning[] = [...mixing.warnings];
  if (roundTrips < FEWEST_ROUND_TRIPS) {
    const message = `Only ${roundTrips} states went from the start to the target and back, too few to find the modes, weigh them or trust log Z.`;
    warnings.push(wantsBudget(scene, 'few-round-trips', message));
  } else warnings.push(...logZWarnings(scene, evidence, earlier));
  const hasLogZ = roundTrips > 0 && Number.isFinite(evidence.logZ + evidence.standardError);
  const lambdas = rungs.map(({ lambda }) => lambda);
  return {
    draws,
    logZ: hasLogZ ? evidence.logZ + target.logOffset : null,
    logZStandardError: hasLogZ ? evidence.standardError : null,
    ess: mixing.ess,
    acceptance,
    warnings,
    diagnostics: {
      rungs: rungs.length,
      ladder: lambdas,
      barrier: sum(ladder.rejections),
      roundTrips,
      rhat: mixing.rhat,
      ess: mixing.ess,
      acceptance,
    },
  };
}
