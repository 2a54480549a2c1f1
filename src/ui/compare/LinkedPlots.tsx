import { Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { coordinateNames } from '../../view/coordinates';
import { boxAround, type Box } from '../../view/viewport';
import { VerdictMark } from '../results/VerdictMark';
import { useStage } from '../state/stage-store';
import { Button } from '../widgets/Button';
import { isAlike, type Contender } from './contender';
import { boxOf, isField, type Axes } from './sample-marks';
import { SamplePlot } from './SamplePlot';

const WHOLE = { zoom: 1, across: 0, up: 0 };
const MOST_ZOOM = 256;
const FIRST_AXES: Axes = [0, 1];

function viewed({ left, right, bottom, top }: Box, { zoom, across, up }: typeof WHOLE): Box {
  const [x, y] = [(left + right) / 2 + across, (bottom + top) / 2 + up];
  return boxAround(x, y, (right - left) / 2 / zoom, (top - bottom) / 2 / zoom);
}

const isPlane = (one: Contender) => !isField(one) && one.scene.target.dimension > 1;

interface LinkedPlotsProps {
  contenders: Contender[];
  action(contender: Contender): ReactNode;
}

/** A plot for each contender. Those of one kind of target share their axes, pan and zoom. */
export function LinkedPlots({ contenders, action }: LinkedPlotsProps) {
  const [view, setView] = useState(WHOLE);
  const pan = useCallback(
    (across: number, up: number) =>
      setView((old) => ({ ...old, across: old.across + across, up: old.up + up })),
    [],
  );
  const zoomBy = (factor: number) => setView({ ...view, zoom: view.zoom * factor });
  return (
    <>
      <div className="contenders">
        {contenders.map((one) => (
          <Card
            key={one.name}
            contender={one}
            peers={contenders.filter(({ scene }) => isAlike(scene, one.scene))}
            view={isPlane(one) ? view : WHOLE}
            onPan={pan}
            tallest={contenders.length > 2 ? 260 : 360}
            action={action(one)}
          />
        ))}
      </div>
      {contenders.some(isPlane) && (
        <div className="plot-tools">
          <span className="muted">
            Rings mark modes that are <span className="missed">missed</span> or{' '}
            <span className="underweight">underweight</span>. Drag one plot to move them all.
          </span>
          <Button
            icon={ZoomIn}
            label="Zoom in"
            variant="quiet"
            disabled={view.zoom >= MOST_ZOOM}
            onClick={() => zoomBy(2)}
          />
          <Button
            icon={ZoomOut}
            label="Zoom out"
            variant="quiet"
            disabled={view.zoom < 1}
            onClick={() => zoomBy(0.5)}
          />
          <Button
            icon={Scan}
            label="Show everything"
            variant="quiet"
            disabled={view === WHOLE}
            onClick={() => setView(WHOLE)}
          />
        </div>
      )}
    </>
  );
}

interface CardProps {
  contender: Contender;
  peers: Contender[];
  view: typeof WHOLE;
  tallest: number;
  onPan(across: number, up: number): void;
  action: ReactNode;
}

function Card({ contender, peers, view, tallest, onPan, action }: CardProps) {
  const { name, note, scene, samples, score, problem, busy, progress } = contender;
  const names = useShallow(coordinateNames)(scene.target);
  const dimension = names.length;
  const chosen = useStage((stage) => stage.axes);
  const axes: Axes = Math.max(...chosen) < dimension ? chosen : FIRST_AXES;
  // The same numbers keep the same object, so the plot is not drawn again.
  const box = useShallow((next: Box) => next)(viewed(boxOf(peers, axes), view));
  return (
    <figure className="contender" aria-label={name} aria-busy={busy} data-exact={contender.isExact}>
      <figcaption>
        <h2>{name}</h2>
        <span className="muted">{note}</span>
      </figcaption>
      <div className="contender-plot">
        <SamplePlot
          modes={score?.coverage?.modes}
          asTraces={isField(contender)}
          {...{ name, samples, names, axes, box, tallest, onPan }}
        />
        {problem && <p className="contender-problem">{problem}</p>}
      </div>
      <p className="contender-status">
        {busy && <progress aria-label={`Progress of ${name}`} value={progress} />}
        {!busy && score?.coverage && (
          <>
            <VerdictMark level={score.verdict.level} />
            <strong>
              {score.coverage.modesFound} / {score.coverage.modeCount}{' '}
              {score.coverage.modeCount === 1 ? 'mode' : 'modes'}
            </strong>
          </>
        )}
        {action}
      </p>
      <p className="muted contender-verdict">{score?.verdict.text}</p>
    </figure>
  );
}
