import { least, pairs, range, sort, sum } from 'd3-array';
import { deltaCorrection } from '../../sampler/adaptation';
import { curveAt } from '../../sampler/schedules';
import { patched } from '../../scene/patch';
import type { Scene } from '../../scene/schema';
import type { Step } from '../../view/recording';
import { MOST_HANDLES } from '../controls/curve-points';
import { withCurve, type CurvePoint } from '../controls/schedule-curve';
import { gaugesOf, rulerOf } from './hardness';

const PILOT_PARTICLES = { plane: 500, beyond: 128 };
const ACCEPTANCE = 0.7;
/** An adaptive δ starts small, and has caught up once acceptance falls this low. */
const CAUGHT_UP = 0.85;
/** A point is dropped if that adds less than this share to the cost. */
const TOLERANCE = 0.002;
/** It leaves room for the end of a hold, and for points of the user's own. */
const MOST_POINTS = MOST_HANDLES - 3;
const PARTS = 24;

/**
 * A small run that measures the scene's path. The scene's own run cannot: a poor schedule leaps
 * over the hard part, and measures the rest with collapsed weights.
 */
export const pilotFor = (scene: Scene): Scene =>
  patched(scene, {
    particles: scene.target.dimension <= 2 ? PILOT_PARTICLES.plane : PILOT_PARTICLES.beyond,
    samples: 1,
    anneal: {
      weighting: 'ais',
      moves: 5,
      maxSteps: 2000,
      lambda: { shape: 'adaptive', conditionalEss: 0.98, hold: 0 },
      delta: { shape: 'adaptive', acceptance: ACCEPTANCE },
      resampling: 'systematic',
      essThreshold: 0.7,
    },
    flow: { integrator: 'exponential', steps: 1, finalMoves: 0 },
  });

/** The steps up to λ = 1. Steps held there are kept, except under plain AIS, whose weights they cannot help. */
function risingSteps({ anneal: { steps, lambda, weighting }, reference }: Scene): number {
  if (weighting === 'ais' && reference.kind !== 'fitted') return steps;
  if (lambda.shape !== 'custom') return Math.max(1, steps - lambda.hold);
  const arrival = lambda.points[lambda.points.findLastIndex(([, value]) => value < 1) + 1][0];
  return Math.max(1, Math.min(steps, Math.ceil(arrival * steps - 1e-6)));
}

/** The scene with its steps at equal lengths along the path, as a curve of a few points. */
export function respaced(scene: Scene, pilot: readonly Step[]): Scene {
  const { steps } = scene.anneal;
  const rising = risingSteps(scene);
  // With no spread anywhere, every schedule is free.
  const ruler = rulerOf(gaugesOf(pilot)) ?? { length: 1, lengthAt: Number, lambdaAt: Number };
  const stride = ruler.length / rising;
  const pointAt = (step: number): CurvePoint => [
    step / steps,
    step >= rising ? 1 : Number(ruler.lambdaAt(step * stride).toPrecision(4)),
  ];

  /** What joining two steps directly costs, in steps of the ideal schedule. */
  function cost(from: number, to: number): number {
    const [ends, parts] = [[pointAt(from), pointAt(to)], Math.min(to - from, PARTS)];
    const lengths = range(parts + 1).map((part) =>
      ruler.lengthAt(curveAt(ends, (from + ((to - from) * part) / parts) / steps)),
    );
    return (sum(pairs(lengths, (a, b) => ((b - a) / stride) ** 2)) * parts) / (to - from);
  }

  const spread = range(PARTS + 1).flatMap((i) => [(rising * i) / PARTS, rising ** (i / PARTS)]);
  const kept = sort(new Set(spread.map(Math.round)));
  const loss = (at: number) =>
    cost(kept[at - 1], kept[at + 1]) - cost(kept[at - 1], kept[at]) - cost(kept[at], kept[at + 1]);
  while (kept.length > 2) {
    const spare = least(range(1, kept.length - 1), loss)!;
    if (kept.length <= MOST_POINTS && loss(spare) > TOLERANCE * rising) break;
    kept.splice(spare, 1);
  }
  return withCurve(scene, 'lambda', [...new Set([...kept, steps])].map(pointAt));
}

/** Under a Metropolis test δ only sets how well particles mix. Elsewhere it sets the bias, and is left alone. */
export const fitsDelta = ({ anneal, reference }: Scene) =>
  reference.kind !== 'fitted' &&
  anneal.delta.shape !== 'adaptive' &&
  ['ais', 'hybrid'].includes(anneal.weighting);

/**
 * Respaces λ, and where it may, gives each λ the δ that suited the pilot there. Steps cost the same
 * only if particles mix between them: those that do not pay for one bad place again and again.
 */
export function balanced(scene: Scene, pilot: readonly Step[]): Scene {
  const spaced = respaced(scene, pilot);
  const moves = pilot.filter((frame) => frame.phase === 'anneal').slice(1);
  const caughtUp = moves.findIndex(({ acceptance }) => acceptance < CAUGHT_UP);
  if (!fitsDelta(scene) || caughtUp < 0) return spaced;
  const suited = moves
    .slice(caughtUp)
    .map((at): CurvePoint => [at.lambda, at.delta * deltaCorrection(at.acceptance, ACCEPTANCE)]);
  const deltas = spaced.anneal.lambda.points.map(([time, lambda]): CurvePoint => [
    time,
    Number(curveAt(suited, lambda).toPrecision(3)),
  ]);
  return withCurve(spaced, 'delta', deltas);
}
