import { SquareDashedMousePointer, X } from 'lucide-react';
import { useEffect } from 'react';
import { shownDimension } from '../../view/coordinates';
import { describeLayer } from '../../view/dimensions/notes';
import { separationPanels } from '../../view/dimensions/panels';
import type { Sight } from '../../view/dimensions/sight';
import { clamp } from '../../view/viewport';
import '../compare/side-view.css';
import { Segments } from '../results/Segments';
import { Caption } from '../stage/Caption';
import { Notices } from '../stage/Notices';
import { useImported } from '../state/imported-store';
import { setView } from '../state/layout-store';
import { useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import { Popover } from '../widgets/Popover';
import { remInPixels, useSize } from '../widgets/use-size';
import { BrushForm } from './BrushForm';
import { clearSelection, useChoices } from './choices-store';
import { CoordinateTable } from './CoordinateTable';
import { CornerPlot } from './CornerPlot';
import './dimensions.css';
import { ModeKey } from './ModeKey';
import { PanelFigure } from './PanelFigure';
import { useSights, watchSights } from './sight-store';

/** In rem: the least width for two figures abreast, and the gap between them. */
const ABREAST = 38;
const GAP = 1;
const CORNER_SHARE = 0.6;

export function Dimensions() {
  const isPlane = useScene(({ scene }) => shownDimension(scene.target) <= 2);
  const sight = useSights(({ still }) => still);
  const isWaiting = useSights((sights) => sights.isWaiting);
  const problem = useSights((sights) => sights.problem);
  const [ref, { width }] = useSize();
  useEffect(watchSights, []);
  useEffect(() => {
    if (isPlane) setView('stage');
  }, [isPlane]);

  return (
    <div
      ref={ref}
      className="side-view dimensions"
      data-waiting={isWaiting}
      onKeyDown={({ key, target }) => {
        if (key === 'Escape' && !(target as Element).closest('.popover')) clearSelection();
      }}
    >
      <Notices />
      {problem && <Alert>{problem}</Alert>}
      {sight?.layers[0]?.role === 'imported' ? (
        <p className="caption">{sight.caption}</p>
      ) : (
        <Caption />
      )}
      {sight && width > 0 && (
        <>
          <SelectionBar sight={sight} />
          <ModeKey sight={sight} />
          <Figures sight={sight} width={width} />
          <CoordinateTable sight={sight} />
        </>
      )}
    </div>
  );
}

function Figures({ sight, width }: { sight: Sight; width: number }) {
  const rem = remInPixels();
  const isAbreast = width >= ABREAST * rem;
  const square = (side: number) => ({
    width: Math.floor(side),
    height: Math.floor(clamp(side, 0, Math.max(22 * rem, innerHeight - 21 * rem))),
    unit: rem / 16,
  });
  const corner = square(isAbreast ? CORNER_SHARE * width : width);
  const rest = square(isAbreast ? width - corner.width - GAP * rem : width);
  const separates = sight.guide?.directions[0].separates ?? true;
  return (
    <div className="figures" style={{ gap: `${GAP}rem` }}>
      <div style={{ width: corner.width }}>
        <CornerPlot sight={sight} size={corner} />
      </div>
      <div style={{ width: rest.width }}>
        <PanelFigure
          title={separates ? 'Modes apart' : 'Widest view'}
          fileName="directions"
          description={`The points along the two ${separates ? 'directions that best separate the modes' : 'widest directions'}`}
          savedSide={560}
          sight={sight}
          size={rest}
          panelsOf={separationPanels}
        />
      </div>
    </div>
  );
}

function SelectionBar({ sight }: { sight: Sight }) {
  const source = useChoices((choices) => choices.source);
  const isSelecting = useChoices(({ mode, brush }) => mode !== null || brush !== null);
  const isPending = useRun(({ pending }) => pending !== null);
  const playing = useRun((state) => state.playing);
  const hasFile = useImported(({ imported }) => imported?.points.dimension === sight.names.length);
  const [first] = sight.layers;
  return (
    <div className="selection-bar">
      {hasFile && (
        <Segments
          label="Whose points"
          options={[
            ['run', 'This run'],
            ['imported', 'Imported'],
            ['both', 'Both'],
          ]}
          value={source}
          onChange={(chosen) => useChoices.setState({ source: chosen })}
        />
      )}
      <p className="muted" role="status" aria-live={playing ? 'off' : 'polite'}>
        {isPending && 'Recomputing… '}
        {first && describeLayer(first)}
        {!isSelecting && '. Drag to select points, or click a mode.'}
      </p>
      <Popover icon={SquareDashedMousePointer} label="Select a range">
        <BrushForm sight={sight} />
      </Popover>
      <Button icon={X} variant="quiet" disabled={!isSelecting} onClick={clearSelection}>
        Clear
      </Button>
    </div>
  );
}
