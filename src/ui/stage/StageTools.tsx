import { Layers as LayersIcon, Mountain, Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { coordinateNames, isTraced } from '../../view/coordinates';
import { axesFor, hasLandscape } from '../../view/figure';
import type { Layers } from '../../view/stage-options';
import { useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { setLayers, useStage } from '../state/stage-store';
import { Button } from '../widgets/Button';
import { Popover } from '../widgets/Popover';
import { followCloud, zoomBy } from './camera-moves';
import { KEY_ZOOM } from './gestures';

type Choices = Partial<Record<keyof Layers, [name: string, meaning: string]>>;

const LANDSCAPE_LAYERS: Choices = {
  contours: ['Target contours', 'They enclose 86% and 99% of the mass.'],
  weights: ['Weights', 'A particle’s area is its weight.'],
  rings: ['Missed modes', 'Rings round modes with too few samples.'],
};

const PLANE_LAYERS: Choices = {
  density: ['Annealed density', 'What the particles follow at the current λ.'],
  ...LANDSCAPE_LAYERS,
  trails: ['Trails', 'Where some of the samples have just been.'],
  arrows: ['Arrows', 'The Langevin drift, then the flow’s velocity.'],
  marginals: ['Marginals', 'Histograms against the exact line.'],
};

const FIELD_LAYERS: Choices = {
  contours: ['Exact bands', 'Each holds 90% of its phase’s exact draws at a site.'],
  weights: ['Weights', 'A heavier particle has a stronger trace.'],
  marginals: ['Field mean', 'Its histogram against the exact line.'],
};

export function StageTools() {
  const target = useScene(({ scene }) => scene.target);
  const names = coordinateNames(target);
  const layers = useStage((state) => state.layers);
  const isTaken = useStage(({ camera }) => camera !== null);
  const canRise = useRun(({ backdrop }) => hasLandscape(backdrop));
  const isField = isTraced(target);
  const isLandscape = canRise && layers.landscape;
  const choices = isField ? FIELD_LAYERS : isLandscape ? LANDSCAPE_LAYERS : PLANE_LAYERS;
  return (
    <div className="stage-tools" role="group" aria-label="Stage tools">
      {!isField && names.length > 2 && <AxisChoice names={names} />}
      {!isField && (
        <>
          <Button
            className="zoom"
            icon={ZoomOut}
            label="Zoom out"
            variant="quiet"
            onClick={() => zoomBy(1 / KEY_ZOOM)}
          />
          <Button
            className="zoom"
            icon={ZoomIn}
            label="Zoom in"
            variant="quiet"
            onClick={() => zoomBy(KEY_ZOOM)}
          />
          <Button
            icon={Scan}
            label="Follow the points"
            variant="quiet"
            disabled={!isTaken && !isLandscape}
            onClick={followCloud}
          />
          <Button
            icon={Mountain}
            variant="quiet"
            label="Show the density as a landscape"
            aria-pressed={isLandscape}
            disabled={!canRise}
            onClick={() => setLayers({ landscape: !isLandscape })}
          >
            3-D
          </Button>
        </>
      )}
      <Popover icon={LayersIcon} label="Layers">
        {Object.entries(choices).map(([layer, [name, meaning]]) => (
          <label key={layer} className="layer-choice">
            <input
              type="checkbox"
              checked={layers[layer as keyof Layers]}
              onChange={({ target }) => setLayers({ [layer]: target.checked })}
            />
            <span>{name}</span>
            <span className="muted">{meaning}</span>
          </label>
        ))}
        <p className="muted">
          {isField
            ? 'Point at a trace to pick it out.'
            : 'Click a particle to see its next step, or a sample to see what pulls it. Drag to move, and scroll or pinch to zoom.'}
        </p>
      </Popover>
    </div>
  );
}

function AxisChoice({ names }: { names: string[] }) {
  const axes = useStage((state) => axesFor(names.length, state.axes));
  function choose(side: number, coordinate: number) {
    // Choosing the other axis's coordinate swaps the two.
    const other = axes[1 - side] === coordinate ? axes[side] : axes[1 - side];
    useStage.setState({
      axes: side === 0 ? [coordinate, other] : [other, coordinate],
      camera: null,
    });
  }
  return ['Coordinate across', 'Coordinate up'].map((label, side) => (
    <select
      key={label}
      aria-label={label}
      title={label}
      value={axes[side]}
      onChange={({ target }) => choose(side, Number(target.value))}
    >
      {names.map((name, k) => (
        <option key={k} value={k}>
          {'→↑'[side]} {name}
        </option>
      ))}
    </select>
  ));
}
