import type { AnnealSnapshot } from '../../sampler/run-types';
import type { StageInput } from '../../view/figure';
import { drawnSubset, pointsToDraw } from '../../view/subset';
import { useChoices } from '../dimensions/choices-store';
import { useImported, type Imported } from '../state/imported-store';
import { useLayout } from '../state/layout-store';
import { deviceProfile, useRun, watchRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { useStage } from '../state/stage-store';
import { readPalette } from './palette';

const subsets = new WeakMap<Imported, AnnealSnapshot>();
let font: string | undefined;

function importedOverlay(): StageInput['imported'] {
  const { imported, drivesFlow, score } = useImported.getState();
  // Points that drive the flow are drawn as its particles.
  if (!imported || drivesFlow) return null;
  const most = pointsToDraw(useScene.getState().scene, deviceProfile().mostDots);
  if (!subsets.has(imported)) subsets.set(imported, drawnSubset(imported.points, most));
  const coverage = score?.coverage ?? null;
  return { points: subsets.get(imported)!, total: imported.points.count, coverage };
}

/** A mode selected in Dimensions is marked as one under the pointer is. */
function stageOptions(): StageInput['options'] {
  const [options, { mode }] = [useStage.getState(), useChoices.getState()];
  const isMarked = options.hoveredMode === null && mode !== null && mode >= 0;
  return isMarked ? { ...options, hoveredMode: mode } : options;
}

/** What the stores say the stage shows now. */
export function stageInput(size: Pick<StageInput, 'width' | 'height' | 'unit'>): StageInput {
  return {
    ...size,
    run: useRun.getState().run,
    cursor: useRun.getState().cursor,
    backdrop: useRun.getState().backdrop,
    imported: importedOverlay(),
    options: stageOptions(),
    palette: readPalette(),
    font: (font ??= getComputedStyle(document.body).fontFamily),
  };
}

/** Calls back whenever `stageInput` may have changed. Returns a way to stop. */
export function watchStageInput(onChange: () => void): () => void {
  const stops = [
    watchRun(['run', 'cursor', 'backdrop'], onChange),
    ...[useImported, useStage, useLayout, useChoices].map((store) => store.subscribe(onChange)),
  ];
  return () => stops.forEach((stop) => stop());
}
