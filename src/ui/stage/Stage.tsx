import { X } from 'lucide-react';
import { lazy, Suspense, useEffect, useRef } from 'react';
import { useEditing } from '../problem/editing-store';
import { useShowsPanel } from '../state/layout-store';
import { useRun } from '../state/run-store';
import { useStage } from '../state/stage-store';
import { Button } from '../widgets/Button';
import { Caption } from './Caption';
import { useDrawn } from './drawn-store';
import { clearSelection, listenForGestures } from './gestures';
import { Legend } from './Legend';
import { mountStage } from './live-stage';
import { Notices } from './Notices';
import './stage.css';
import { StageSummary } from './StageSummary';

const StageOverlay = lazy(async () => ({
  default: (await import('../problem/StageOverlay')).StageOverlay,
}));

export function Stage() {
  const host = useRef<HTMLDivElement>(null);
  const painter = useDrawn((drawn) => drawn.backend);
  const isTaken = useStage(({ camera, layers }) => camera !== null || layers.landscape);
  const showsCaption = useShowsPanel('caption');
  useEffect(() => mountStage(host.current!), []);
  useEffect(() => listenForGestures(host.current!), []);
  return (
    <figure className="stage">
      <div className="stage-frame">
        <div
          ref={host}
          className={isTaken ? 'stage-canvases taken' : 'stage-canvases'}
          role="img"
          aria-label="Stage"
          aria-describedby="stage-summary stage-keys"
          tabIndex={0}
          data-painter={painter}
        />
        <Handles />
        <Recomputing />
        <Note />
        <Notices />
      </div>
      <StageSummary />
      {showsCaption && (
        <figcaption>
          <Legend />
          <Caption />
        </figcaption>
      )}
    </figure>
  );
}

function Handles() {
  const viewport = useDrawn((drawn) => drawn.viewport);
  const isEditing = useEditing((state) => state.isEditingModes);
  return (
    <div className="stage-overlay">
      <Suspense>{viewport && isEditing && <StageOverlay viewport={viewport} />}</Suspense>
    </div>
  );
}

function Note() {
  const note = useDrawn((drawn) => drawn.note);
  // Inside the plot, so that it never covers a marginal.
  const top = useDrawn(({ figure }) => figure?.viewport.plot.y);
  const isPicked = useStage(({ selection }) => selection !== null);
  if (!note) return null;
  return (
    <div className="stage-note" style={{ top }} role="status">
      <p>{note}</p>
      {isPicked && <Button icon={X} label="Deselect" variant="quiet" onClick={clearSelection} />}
    </div>
  );
}

function Recomputing() {
  const isPending = useRun(({ pending }) => pending !== null);
  return isPending ? <p className="stage-pending">Recomputing…</p> : null;
}
