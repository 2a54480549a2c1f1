import { brief } from '../numerics/brief';
import { normalisedWeights, pointAt, type WeightedPoints } from '../numerics/points';
import type { Scene } from '../scene/schema';
import type { Target } from '../targets/target';
import type { Problem } from './engine';
import { drawReference, toPositions } from './reference';
import { RunError, type RunWarning } from './run-types';

const PROBE_POINTS = 256;
/** In units of the reference's scale: beyond any mass that the survey could find. */
const [NEAR, FAR] = [1e9, 1e11];
const LARGEST_LOG_DENSITY = 1e15;
const EDGE = 3;
const SHARE_AT_EDGE = 0.02;

export const endlessDensity = (
  sign: string,
  hint = 'A log density must fall toward −∞ in every direction.',
) => new RunError('not-normalisable', `The density seems not to be normalisable: ${sign} ${hint}`);

/** Each axis both ways, both diagonals of each pair of axes, and the main diagonal. */
function* directions(dimension: number): Generator<Float64Array> {
  const along = (entries: Record<number, number>) =>
    Object.assign(new Float64Array(dimension), entries);
  for (const sign of [1, -1]) {
    for (let j = 0; j < dimension; j++) {
      yield along({ [j]: sign });
      for (let k = 0; k < j; k++) {
        yield along({ [j]: sign, [k]: 1 });
        yield along({ [j]: sign, [k]: -1 });
      }
    }
    yield new Float64Array(dimension).fill(sign);
  }
}

/** Whether the density along a ray falls no faster than r^−power. */
function failsToDecay(
  target: Target,
  { from, height }: { from: Float64Array; height: number },
  direction: Float64Array,
  scale: number,
  power = 1,
) {
  const at = (distance: number) =>
    target.logDensity(from.map((x, k) => x + distance * scale * direction[k]));
  const far = at(FAR);
  const slack = power + 0.01;
  return far > height - 100 * power && far >= at(NEAR) - slack * Math.log(FAR / NEAR);
}

/** Throws a `RunError` if the density plainly does not fall off in some direction. */
export function checkNormalisable({ target, reference, seed }: Problem, scene: Scene): void {
  if (target.wellBehaved) return;
  const probes = toPositions(reference, drawReference(reference, PROBE_POINTS, seed, 0));
  const values = Array.from({ length: PROBE_POINTS }, (_, i) =>
    target.logDensity(pointAt(probes, i)),
  );
  const height = Math.max(...values);
  const best = { from: pointAt(probes, values.indexOf(height)), height };
  if (height === -Infinity) return;
  if (height > LARGEST_LOG_DENSITY) {
    throw endlessDensity(
      'its logarithm grows until it overflows.',
      'A log density is expected, and must fall toward −∞ far out.',
    );
  }
  for (const direction of directions(target.dimension)) {
    if (!failsToDecay(target, best, direction, scene.reference.scale)) continue;
    const neverNegative = values.every((value) => value + target.logOffset >= 0);
    const hint = neverNegative
      ? 'A log density is expected: if this is the density itself, wrap it in log(…).'
      : undefined;
    throw endlessDensity(`it does not fall off in the direction (${direction.join(', ')}).`, hint);
  }
  const isSlow = (way: Float64Array) =>
    failsToDecay(target, best, way, scene.reference.scale, target.dimension);
  if ([...directions(target.dimension)].every(isSlow))
    throw endlessDensity(
      `its tails are too heavy.`,
      `In ${target.dimension} dimensions it must fall faster than 1/r^${target.dimension}.`,
    );
}

/** Warns when weight gathers where the reference has little, since more may lie beyond. */
export function edgeWarnings(
  { target, reference }: Problem,
  scene: Scene,
  particles: WeightedPoints,
): RunWarning[] {
  if (scene.reference.kind !== 'gaussian') return [];
  const reach = new Float64Array(particles.count).map((_, i) =>
    pointAt(particles, i).reduce(
      (most, x, k) => Math.max(most, Math.abs(x - reference.centre[k])),
      0,
    ),
  );
  const weights = normalisedWeights(particles.logWeights);
  // The largest of many Gaussian coordinates lies further out than any one of them.
  const edge = scene.reference.scale * (EDGE + 0.3 * Math.log(Math.max(1, target.dimension / 2)));
  let [share, meanReach] = [0, 0];
  weights.forEach((weight, i) => {
    if (reach[i] <= edge) return;
    share += weight;
    meanReach += weight * reach[i];
  });
  if (share < SHARE_AT_EDGE) return [];
  const suggestedScale = Math.min(1e5, Number(brief(meanReach / share)));
  const doubt = target.wellBehaved ? '' : ', or the density may not be normalisable';
  return [
    {
      code: 'reference-edge',
      suggestedScale,
      message: `${brief(100 * share)}% of the mass presses against the reference’s edge, so more may lie beyond it${doubt}. A reference.scale of about ${suggestedScale}, not ${brief(scene.reference.scale)}, would cover it, but may lose narrow parts.`,
    },
  ];
}
