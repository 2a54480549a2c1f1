import type { AnnealSnapshot } from '../../sampler/run-types';
import type { StageInput } from '../../view/figure';
import { drawnSubset, pointsToDraw } from '../../view/subset';
import { useBackdrop } from '../state/backdrop-store';
import { isSlowDevice } from '../state/engine-store';
import { useImported, type Imported } from '../state/imported-store';
import { usePlayback } from '../state/playback-store';
import { useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { useStage } from '../state/stage-store';
import { useTheme } from '../state/theme-store';
import { readPalette } from './palette';

const subsets = new WeakMap<Imported, AnnealSnapshot>();
let font: string | undefined;

function importedOverlay(): StageInput['imported'] {
  const { imported, drivesFlow, score } = useImported.getState();
  // Points that drive the flow are drawn as its particles.
  if (!imported || drivesFlow) return null;
  const most = pointsToDraw(useScene.getState().scene, isSlowDevice());
  if (!subsets.has(imported)) subsets.set(imported, drawnSubset(imported.points, most));
  const coverage = score?.coverage ?? null;
  return { points: subsets.get(imported)!, total: imported.points.count, coverage };
}

/** What the stores say the stage shows now. */
export function stageInput(size: Pick<StageInput, 'width' | 'height' | 'unit'>): StageInput {
  return {
    ...size,
    run: useRun.getState().run,
    cursor: usePlayback.getState().cursor,
    backdrop: useBackdrop.getState().backdrop,
    imported: importedOverlay(),
    options: useStage.getState(),
    palette: readPalette(),
    font: (font ??= getComputedStyle(document.body).fontFamily),
  };
}

/** Calls back whenever `stageInput` may have changed. Returns a way to stop. */
export function watchStageInput(onChange: () => void): () => void {
  const stops = [
    useRun.subscribe((now, before) => now.run !== before.run && onChange()),
    usePlayback.subscribe((now, before) => now.cursor !== before.cursor && onChange()),
    ...[useBackdrop, useImported, useStage, useTheme].map((store) => store.subscribe(onChange)),
  ];
  return () => stops.forEach((stop) => stop());
}
