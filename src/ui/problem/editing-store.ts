import { create } from 'zustand';
import type { Scene } from '../../scene/schema';
import { boxOfModes } from '../../view/targets/box-of-modes';
import { padded } from '../../view/viewport';
import { setView } from '../state/layout-store';
import { editScene, useScene } from '../state/scene-store';
import { setLayers, useStage } from '../state/stage-store';
import type { Mode } from './mixture-edits';

interface EditingState {
  /** True while the stage has handles on a mixture's modes. */
  isEditingModes: boolean;
  /** Undoing can leave this past the last mode: read it with `useSelectedMode`. */
  selected: number;
  /** Asks the formula field to take the focus, once. */
  focusFormula: boolean;
}

export const useEditing = create<EditingState>(() => ({
  isEditingModes: false,
  selected: 0,
  focusFormula: false,
}));

export const editableModes = ({ target }: Scene) =>
  target.kind === 'mixture' && target.dimension === 2 ? target.modes : null;

export const selectMode = (selected: number) => useEditing.setState({ selected });

export const useSelectedMode = (modes: Mode[]) =>
  useEditing(({ selected }) => Math.min(selected, modes.length - 1));

/** While modes are edited the camera holds still, so that they do not slide from under the hand. */
export function editModes(isOn: boolean): void {
  const modes = isOn ? editableModes(useScene.getState().scene) : null;
  useEditing.setState({ isEditingModes: modes !== null, selected: 0 });
  if (!modes) return useStage.setState({ camera: null });
  setView('stage');
  setLayers({ landscape: false });
  useStage.setState({ axes: [0, 1], selection: null, camera: padded(boxOfModes(modes), 0.15) });
}

/** Returns the reason if the change is refused. */
export function changeModes(change: (modes: Mode[]) => Mode[], gesture?: string): string | null {
  return editScene(
    (scene) => {
      const modes = editableModes(scene);
      return modes
        ? { ...scene, target: { kind: 'mixture', dimension: 2, modes: change(modes) } }
        : scene;
    },
    { gesture },
  );
}

export const changeMode = (index: number, change: Partial<Mode>, gesture?: string) =>
  changeModes(
    (modes) => modes.with(index, { ...modes[index], ...change }),
    gesture && `mode ${index} ${gesture}`,
  );

export function addMode(mode: Mode): void {
  const refusal = changeModes((modes) => [...modes, mode]);
  if (!refusal) selectMode(editableModes(useScene.getState().scene)!.length - 1);
}

export function deleteMode(index: number): void {
  changeModes((modes) => (modes.length > 1 ? modes.toSpliced(index, 1) : modes));
}

useScene.subscribe(({ scene, loads }, before) => {
  const hasLeft = loads !== before.loads || !editableModes(scene);
  if (hasLeft && useEditing.getState().isEditingModes) editModes(false);
});
