import { create } from 'zustand';
import { DEFAULT_STAGE_OPTIONS, type Layers, type StageOptions } from '../../view/stage-options';

export const useStage = create<StageOptions>(() => DEFAULT_STAGE_OPTIONS);

export function setLayers(changes: Partial<Layers>): void {
  useStage.setState(({ layers }) => ({ layers: { ...layers, ...changes } }));
}

export const hoverMode = (hoveredMode: number | null) => useStage.setState({ hoveredMode });
