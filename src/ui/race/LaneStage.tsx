import { useEffect, useRef } from 'react';
import { METHODS } from '../../methods/methods';
import { frameAt } from '../../view/recording';
import { useLayout } from '../state/layout-store';
import { useRun } from '../state/run-store';
import { useSize } from '../widgets/use-size';
import { cursorAt } from './clock';
import { drawLane, standingLine } from './draw-lanes';
import { LaneKey } from './LaneKey';
import type { Lane } from './use-lanes';

interface LaneStageProps {
  lanes: Lane[];
  index: number;
  evaluations: number;
}

function doing({ run }: Lane, evaluations: number): string {
  const frame = run && frameAt(run, cursorAt(run, evaluations));
  if (!run || !frame || run.error) return '';
  return frame === run.frames.at(-1) ? 'Done.' : METHODS[run.method].caption(frame, run.scene).text;
}

export function LaneStage({ lanes, index, evaluations }: LaneStageProps) {
  const lane = lanes[index];
  const { run, title, progress } = lane;
  const [box, { width, height }] = useSize();
  const canvas = useRef<HTMLCanvasElement>(null);
  const backdrop = useRun((state) => state.backdrop);
  const theme = useLayout((layout) => layout.theme);
  useEffect(() => {
    const element = canvas.current;
    if (!element || !run || width === 0) return;
    const scale = Math.min(2, devicePixelRatio);
    [element.width, element.height] = [width * scale, height * scale];
    const pen = element.getContext('2d')!;
    pen.scale(scale, scale);
    drawLane(pen, run, lanes, evaluations, width, height);
  }, [run, lanes, evaluations, width, height, backdrop, theme]);

  const standing = standingLine(lane, evaluations);
  return (
    <figure className="lane" aria-busy={!run}>
      <figcaption>
        <b>
          <LaneKey index={index} /> {title}
        </b>
        <span className="muted">{standing}</span>
      </figcaption>
      <div ref={box} className="lane-stage">
        {run && !run.error && <canvas ref={canvas} role="img" aria-label={`${title}’s stage`} />}
        {run?.error && <p className="lane-note">{run.error}</p>}
        {!run && (
          <div className="lane-note">
            <progress aria-label={`${title}, computed`} value={progress} />
          </div>
        )}
      </div>
      <p className="muted lane-doing">{doing(lane, evaluations)}</p>
    </figure>
  );
}
