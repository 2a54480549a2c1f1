import { least } from 'd3-array';
import type { Ellipsoid, SurveyFrame } from '../sampler/run-types';
import { boxAround, clamp, mix, union, type Box } from './viewport';

type Axes = readonly [number, number];
export type FittedReference = Pick<SurveyFrame, 'components' | 'degrees'>;

/** A component as it is seen in two coordinates. */
export interface Ellipse {
  weight: number;
  x: number;
  y: number;
  sdX: number;
  sdY: number;
  correlation: number;
}

const MOST_CORRELATION = 1 - 1e-12;
/** Components with less weight than this do not draw the camera. */
const SLIGHT = 0.002;

/** In one dimension it stands across the strip. */
export function ellipseOf({ weight, mean, covariance }: Ellipsoid, [i, j]: Axes): Ellipse {
  const d = mean.length;
  const sdX = Math.sqrt(covariance[i * d + i]);
  if (d === 1) return { weight, x: mean[0], y: 0.5, sdX, sdY: 0.2, correlation: 0 };
  const sdY = Math.sqrt(covariance[j * d + j]);
  const correlation = clamp(
    covariance[i * d + j] / (sdX * sdY) || 0,
    -MOST_CORRELATION,
    MOST_CORRELATION,
  );
  return { weight, x: mean[i], y: mean[j], sdX, sdY, correlation };
}

/** The log density of a reference in one or two dimensions, less a constant. */
export function fittedDensity({ components, degrees }: FittedReference, axes: Axes) {
  const dimension = Math.min(2, components[0].mean.length);
  const parts = components.map((component) => ellipseOf(component, axes));
  return (x: number, y: number): number => {
    let total = 0;
    for (const part of parts) {
      const { weight, sdX, sdY, correlation } = part;
      const u = (x - part.x) / sdX;
      const rest = Math.sqrt(1 - correlation * correlation);
      const v = dimension > 1 ? ((y - part.y) / sdY - correlation * u) / rest : 0;
      total +=
        (weight / (sdX * sdY * rest)) *
        (1 + (u * u + v * v) / degrees) ** (-(degrees + dimension) / 2);
    }
    return Math.log(total);
  };
}

export function boxOfComponents(components: Ellipsoid[], axes: Axes): Box | null {
  const boxes = components
    .filter(({ weight }) => weight >= SLIGHT)
    .map((component) => ellipseOf(component, axes))
    .map(({ x, y, sdX, sdY }) => boxAround(x, y, 2.6 * sdX, 2.6 * sdY));
  return boxes.length > 0 ? boxes.reduce(union) : null;
}

/** Each ellipse of `to` sets out from the nearest of `from`, or grows from nothing. */
export function ellipsesBetween(from: Ellipse[], to: Ellipse[], share: number): Ellipse[] {
  if (share === 0) return from;
  return to.map((end) => {
    const apart = ({ x, y }: Ellipse) => Math.hypot((x - end.x) / end.sdX, (y - end.y) / end.sdY);
    const nearest = least(from, apart);
    const start = nearest && apart(nearest) < 4 ? nearest : { ...end, sdX: 0, sdY: 0 };
    const blend = (key: keyof Ellipse) => [key, mix(start[key], end[key], share)];
    return Object.fromEntries((Object.keys(end) as (keyof Ellipse)[]).map(blend)) as Ellipse;
  });
}

/** The point of an ellipse's outline at an angle, `sds` from its centre. */
export function onEllipse({ x, y, sdX, sdY, correlation }: Ellipse, sds: number, angle: number) {
  const [u, v] = [sds * Math.cos(angle), sds * Math.sin(angle)];
  return [x + sdX * u, y + sdY * (correlation * u + Math.sqrt(1 - correlation ** 2) * v)] as const;
}
