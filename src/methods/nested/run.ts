import { brief } from '../../numerics/brief';
import type { RunWarning } from '../../sampler/run-types';
import { effectiveSize, FEWEST_EFFECTIVE, resampled } from '../rivals/draws';
import { logZWarnings } from '../rivals/evidence';
import { pointsOf } from '../../numerics/points';
import { type Rival, type RivalOutcome } from '../rivals/rival';
import { wantsBudget } from '../short-budget';
import { clamp, type Vector } from '../rivals/vectors';
import { Descent } from './descend';
import type { NestedDetail } from './detail';
import { integrate } from './integrate';

const FEWEST_LIVE = 8;
const MOST_LIVE = 20_000;
const DEAD_SHOWN = 150;
const MOST_INSERTION_SCORE = 4;

/** The runs' points as one weighted sample. */
function merged(runs: Descent[]) {
  const { points, logWeights, logZ, standardError } = integrate(runs.flatMap((run) => run.points));
  const { logShare, variance } = runs.reduce((a, b) =>
    b.live.length > a.live.length ? b : a,
  ).support;
  return {
    rows: points.map(({ x }) => x),
    logWeights: logWeights.map((value) => value - logZ + Math.log(points.length)),
    logZ: logZ + logShare,
    standardError: Math.sqrt(standardError ** 2 + variance),
  };
}

function drawsOf({ rows, logWeights }: ReturnType<typeof merged>, count: number): Vector[] {
  return resampled(logWeights, count, 0.5).map((i) => rows[i]);
}

function show({ reel }: Rival, runs: Descent[], path: Vector[] | null): void {
  const { live, dead, logVolume } = runs[runs.length - 1];
  const rim = dead.slice(-clamp(live.length >> 2, 1, DEAD_SHOWN)).map(({ x }) => x);
  reel.show<NestedDetail>(
    {
      acceptance: 1,
      path: path ?? [],
      walkers: path ? live.map(({ x }) => x) : [],
      answer: (most) => drawsOf(merged(runs), most),
      detail: {
        stage: runs.length === 1 ? 'pilot' : 'main',
        dead: reel.picture(path ? rim : []),
        logVolume,
        live: live.length,
      },
    },
    !path,
  );
}

async function descend(rival: Rival, runs: Descent[]): Promise<void> {
  const run = runs[runs.length - 1];
  while (!run.isFinished && run.canStep) {
    const path = rival.reel.isDue() ? [] : undefined;
    run.step(path);
    if (path) show(rival, runs, path);
    await rival.breathe();
  }
}

export async function sampler(rival: Rival): Promise<RivalOutcome> {
  const { scene, target, left } = rival;
  const { dimension } = target;
  const slices = Math.ceil(scene.nested.slices * dimension) + 2;
  const allowed = left();
  // A guess: five evaluations a slice, and a volume that shrinks by e⁴ in each dimension.
  const guessed = allowed / (5 * slices * (4 * dimension + 10));
  const pilot = new Descent(rival, Math.round(clamp(guessed / 8, FEWEST_LIVE, 100)), slices);
  const runs = [pilot];
  await descend(rival, runs);
  const perPoint = (allowed - left()) / pilot.live.length;
  const count = Math.min(MOST_LIVE, Math.floor(left() / (1.05 * perPoint)));
  if (pilot.isFinished && count >= FEWEST_LIVE) {
    runs.push(new Descent(rival, count, slices));
    rival.reel.closeUp();
    await descend(rival, runs);
  }
  show(rival, runs, null);

  const all = merged(runs);
  const ess = effectiveSize(all.logWeights);
  const { insertionScore } = runs[runs.length - 1];
  const warnings: RunWarning[] = [];
  if (!pilot.isFinished) {
    const message =
      'The budget ran out while the contour was still rising, so the samples have not reached the bulk of the mass, and log Z is too low.';
    warnings.push(wantsBudget(scene, 'budget', message));
  } else {
    warnings.push(
      ...logZWarnings(
        scene,
        runs[1]?.isFinished ? { ...all, logZ: merged([runs[1]]).logZ } : all,
        merged([pilot]),
      ),
    );
    if (warnings.length === 0 && ess < FEWEST_EFFECTIVE)
      warnings.push(
        wantsBudget(scene, 'few-draws', `The points are worth only ${Math.round(ess)} draws.`),
      );
  }
  if (Math.abs(insertionScore) > MOST_INSERTION_SCORE) {
    warnings.push({
      code: 'not-mixed',
      message: `New live points do not rank evenly among the old (z = ${brief(insertionScore)}), so the slice moves are too few. Raise nested.slices.`,
    });
  }
  const livePoints = runs.reduce((sum, { live }) => sum + live.length, 0);
  return {
    draws: drawsOf(all, scene.samples),
    particles: { ...pointsOf(all.rows, dimension), logWeights: all.logWeights },
    logZ: all.logZ + target.logOffset,
    logZStandardError: all.standardError,
    ess,
    warnings,
    diagnostics: { livePoints, slices, ess, insertionScore },
  };
}
