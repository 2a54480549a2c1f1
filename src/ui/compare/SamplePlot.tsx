import { memo, useId, useRef, type PointerEvent } from 'react';
import type { ModeCoverage } from '../../metrics/score-types';
import type { Points } from '../../numerics/points';
import { fitted, type Box } from '../../view/viewport';
import { ChartFrame } from '../widgets/ChartFrame';
import { remInPixels, useSize } from '../widgets/use-size';
import { dotPaths, tracePaths, type Axes, type Pixels } from './sample-marks';

interface SamplePlotProps {
  name: string;
  samples: Points | null;
  modes?: ModeCoverage[];
  /** Of every coordinate. */
  names: string[];
  asTraces: boolean;
  axes: Axes;
  box: Box;
  /** In pixels at the usual type size. */
  tallest: number;
  /** Called with a drag, in the data's units. */
  onPan(across: number, up: number): void;
}

/** What a chart's labelled axes take from its width and height, at the usual type size. */
const MARGINS = { width: 58, height: 39 };

const SMALLEST_RING = 5;

/** Memoised, since its neighbours' progress must not redraw its thousands of marks. */
export const SamplePlot = memo(function SamplePlot(props: SamplePlotProps) {
  const { name, samples, modes, names, asTraces, axes, onPan } = props;
  const dimension = names.length;
  const [ref, size] = useSize();
  const clipId = useId();
  const grip = useRef<[number, number] | null>(null);
  const width = Math.max(1, (size.width * 16) / remInPixels() - MARGINS.width);
  const height = Math.min(props.tallest, width + MARGINS.height);
  const isPlane = !asTraces && dimension > 1;
  const box = isPlane
    ? fitted(props.box, { x: 0, y: 0, width, height: height - MARGINS.height })
    : props.box;
  const [across, up] = asTraces
    ? ['site', 'field value']
    : [names[axes[0]], isPlane ? names[axes[1]] : 'order'];

  function pan({ clientX, clientY, currentTarget }: PointerEvent) {
    if (!grip.current) return;
    const perPixel = (box.right - box.left) / currentTarget.getBoundingClientRect().width;
    onPan((grip.current[0] - clientX) * perPixel, (clientY - grip.current[1]) * perPixel);
    grip.current = [clientX, clientY];
  }

  return (
    <div ref={ref}>
      <ChartFrame
        label={`Samples of ${name}`}
        role="img"
        x={{ domain: [box.left, box.right], label: across }}
        y={{ domain: [box.bottom, box.top], label: up }}
        height={height}
      >
        {(scales) => {
          const [[left, right], [bottom, top]] = [scales.x.range(), scales.y.range()];
          const plot = {
            x: left,
            y: top,
            width: Math.max(0, right - left),
            height: Math.max(0, bottom - top),
          };
          return (
            <>
              <clipPath id={clipId}>
                <rect {...plot} />
              </clipPath>
              <g clipPath={`url(#${clipId})`}>
                {samples && asTraces && <Traces samples={samples} pixels={scales} />}
                {samples &&
                  !asTraces &&
                  dotPaths(samples, axes, scales).map((path, layer) => (
                    <path key={layer} className="sample-dots" d={path} />
                  ))}
                {modes && isPlane && <Rings modes={modes} axes={axes} pixels={scales} />}
              </g>
              {isPlane && (
                <rect
                  className="pan-target"
                  {...plot}
                  onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
                    currentTarget.setPointerCapture(pointerId);
                    grip.current = [clientX, clientY];
                  }}
                  onPointerMove={pan}
                  onLostPointerCapture={() => (grip.current = null)}
                />
              )}
            </>
          );
        }}
      </ChartFrame>
    </div>
  );
});

function Traces({ samples, pixels }: { samples: Points; pixels: Pixels }) {
  return tracePaths(samples, pixels).map(({ path, phase }, index) => (
    <path key={index} className={`sample-trace ${phase}`} d={path} />
  ));
}

function Rings({ modes, axes, pixels }: { modes: ModeCoverage[]; axes: Axes; pixels: Pixels }) {
  const { x, y } = pixels;
  return modes.map(({ centre, width, status }, index) =>
    status === 'missed' || status === 'underweight' ? (
      <circle
        key={index}
        className={`shortfall-ring ${status}`}
        cx={x(centre[axes[0]])}
        cy={y(centre[axes[1]])}
        r={Math.max(SMALLEST_RING, x(width) - x(0))}
      />
    ) : null,
  );
}
