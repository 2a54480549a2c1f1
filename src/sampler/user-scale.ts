import { mappedPoints, type Points } from '../numerics/points';
import type { Target, Transform } from '../targets/target';
import type { Ellipsoid, Observer, Snapshot } from './run-types';

/** A sampler's points, on the scale on which the user wrote the target. */
export function toUserScale<Cloud extends Points>({ transform }: Target, cloud: Cloud): Cloud {
  return transform
    ? { ...cloud, ...mappedPoints(cloud, transform.constrain, transform.dimension) }
    : cloud;
}

export function fromUserScale<Cloud extends Points>(target: Target, cloud: Cloud): Cloud {
  const { transform, dimension } = target;
  return transform ? { ...cloud, ...mappedPoints(cloud, transform.unconstrain, dimension) } : cloud;
}

export function snapshotOnUserScale<Shown extends Snapshot>(target: Target, shown: Shown): Shown {
  if (!target.transform) return shown;
  const cloud = toUserScale(target, { ...shown, positions: Float64Array.from(shown.positions) });
  return { ...shown, dimension: cloud.dimension, positions: Float32Array.from(cloud.positions) };
}

/** The image of an ellipsoid, with the transform taken as linear across it. */
function ellipsoidOnUserScale(transform: Transform, { weight, mean, covariance }: Ellipsoid) {
  const [d, size] = [mean.length, transform.dimension];
  const image = (k: number, shift: number) => {
    const out = new Float64Array(size);
    transform.constrain(mean.with(k, mean[k] + shift), out);
    return out;
  };
  const slopes = Array.from(mean, (_, k) => {
    const sd = Math.sqrt(covariance[k * d + k]);
    const below = image(k, -sd);
    return image(k, sd).map((above, row) => (above - below[row]) / (2 * sd));
  });
  const half = Array.from(mean, (_, j) =>
    slopes[j].map((_, row) =>
      slopes.reduce((sum, s, k) => sum + s[row] * covariance[k * d + j], 0),
    ),
  );
  return {
    weight,
    mean: image(0, 0),
    covariance: new Float64Array(size * size).map((_, at) =>
      half.reduce((sum, h, j) => sum + h[Math.floor(at / size)] * slopes[j][at % size], 0),
    ),
  };
}

/** An observer that is shown everything on the user's scale. */
export function onUserScale(target: Target, observer: Observer): Observer {
  const { transform } = target;
  if (!transform) return observer;
  const { onFrame, onSurvey, onParticles } = observer;
  const shown = <Shown extends { points?: Snapshot }>(frame: Shown): Shown => ({
    ...frame,
    points: frame.points && snapshotOnUserScale(target, frame.points),
  });
  return {
    ...observer,
    // An engine bins only through an affine map.
    binning: undefined,
    onFrame: (frame) =>
      onFrame?.(
        shown(
          frame.phase === 'chain'
            ? { ...frame, trajectory: snapshotOnUserScale(target, frame.trajectory) }
            : frame,
        ),
      ),
    onSurvey:
      onSurvey &&
      ((frame) =>
        onSurvey({
          ...shown(frame),
          components: frame.components.map((part) => ellipsoidOnUserScale(transform, part)),
        })),
    onParticles: (particles) => onParticles?.(toUserScale(target, particles)),
  };
}
