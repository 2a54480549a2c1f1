import { brief } from '../../numerics/brief';
import {
  equallyWeighted,
  normalisedWeights,
  pointsOf,
  type WeightedPoints,
} from '../../numerics/points';
import { remembering } from '../../numerics/remembering';
import type { Engine } from '../../sampler/engine';
import { RunError, type RunWarning } from '../../sampler/run-types';
import { counted, emptyTally } from '../../sampler/tally';
import type { TargetSpec } from '../../scene/schema';
import { createTarget } from '../../targets/create-target';
import { targetKey } from '../../targets/target-key';
import type { Annealed } from './ledger';
import { TUNE_IT, TUNE_IT_ADVICE } from './remedies';
import { isEasy } from './survey/pilot';
import { survey } from './survey/survey';

/** What a survey of its own says of a target, for checking a run that was set by hand. */
interface SecondOpinion {
  leastLogZ: number;
  /** Given only where the survey found the target easy, so that they are good to a few hundredths. */
  settled?: { logZ: number; moments: Moments };
  evaluations: number;
}

type Moments = { mean: number; sd: number }[];

/** A target that is known to be well behaved has few surprises, and is often costly to survey. */
const BUDGETS = { wellBehaved: 80_000, unknown: 600_000 };
/** Dragging a schedule reruns one target many times, and its opinion is worked out once. */
const recent = remembering<{ opinion?: SecondOpinion }>(8);

function momentsOf(cloud: WeightedPoints): Moments {
  const weights = normalisedWeights(cloud.logWeights);
  return Array.from({ length: cloud.dimension }, (_, k) => {
    const average = (of: (x: number) => number) =>
      weights.reduce(
        (sum, weight, i) => sum + weight * of(cloud.positions[i * cloud.dimension + k]),
        0,
      );
    const mean = average((x) => x);
    return { mean, sd: Math.sqrt(average((x) => (x - mean) ** 2)) };
  });
}

async function secondOpinion(
  engine: Engine,
  spec: TargetSpec,
  signal?: AbortSignal,
): Promise<SecondOpinion> {
  const tally = emptyTally();
  const target = counted(createTarget(spec), tally);
  const budget = target.wellBehaved ? BUDGETS.wellBehaved : BUDGETS.unknown;
  const { pilot, leastLogZ, peaks } = await survey(
    engine,
    { target, tally, seed: 0 },
    { signal },
    budget,
  );
  const isSettled = isEasy(pilot) && peaks.list === 'whole' && pilot.logZStandardError < 0.03;
  const cloud = equallyWeighted(pointsOf(pilot.cloud));
  const settled = isSettled ? { logZ: pilot.logZ, moments: momentsOf(cloud) } : undefined;
  return { leastLogZ, settled, evaluations: tally.evaluations };
}

function disagreement(
  { leastLogZ, settled }: SecondOpinion,
  run: Annealed,
): [string, string] | undefined {
  const lacking = (settled ? settled.logZ - 0.03 : leastLogZ) - run.logZ;
  if (lacking > 0.08) {
    const share = Math.min(99, 100 * -Math.expm1(-lacking));
    return [
      'missing-mass',
      `Fresh climbs find mass that this run lacks: about ${brief(share)}% or more of the whole, so log Z is at least ${brief(lacking)} too low.`,
    ];
  }
  if (!settled) return undefined;
  if (run.logZ > settled.logZ + 0.12)
    return [
      'heavy-weights',
      `A few weights are far too heavy: log Z is about ${brief(run.logZ - settled.logZ)} above that of a self-tuned pilot run.`,
    ];
  const own = momentsOf(run.particles);
  const k = settled.moments.findIndex(
    ({ mean, sd }, at) =>
      Math.abs(own[at].mean - mean) > 0.2 * sd || Math.abs(Math.log(own[at].sd / sd)) > 0.2,
  );
  if (k < 0) return undefined;
  const [found, expected] = [own[k], settled.moments[k]].map(
    ({ mean, sd }) => `${brief(mean, 3)} ± ${brief(sd)}`,
  );
  return [
    'wrong-shape',
    `The particles have not settled: coordinate ${k + 1} is ${found} here, and ${expected} in a self-tuned pilot run.`,
  ];
}

/**
 * Checks a hand-set anneal against a survey that shares nothing with it. Neither the ESS nor another
 * seed can see mass that the particles never reach. Its evaluations are not the run's.
 */
export async function audit(engine: Engine, spec: TargetSpec, run: Annealed, signal?: AbortSignal) {
  const known = recent(targetKey(spec), () => ({}));
  try {
    known.opinion ??= await secondOpinion(engine, spec, signal);
  } catch (error) {
    // A reference placed by hand may reach a support that no climb does.
    if (error instanceof RunError && error.code !== 'not-normalisable')
      return { warnings: [], evaluations: 0 };
    throw error;
  }
  const { opinion } = known;
  const [code, finding] = disagreement(opinion, run) ?? [];
  const warnings: RunWarning[] = code
    ? [{ code, message: `${finding} ${TUNE_IT_ADVICE}`, remedy: TUNE_IT }]
    : [];
  return { warnings, evaluations: opinion.evaluations };
}
