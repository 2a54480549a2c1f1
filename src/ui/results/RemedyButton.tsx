import { create } from 'zustand';
import type { Remedy } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { changedScene } from '../../scene/tuning';
import { pointAt } from '../controls/point-at';
import { editScene, undo, useScene } from '../state/scene-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';

interface Applied {
  label: string;
  /** The scene that the remedy gave, or left as it was if it was refused. */
  scene: Scene;
  refusal: string | null;
}

const useApplied = create<Applied | null>(() => null);

function apply({ label, setting, changes }: Remedy): void {
  const before = useScene.getState().scene;
  const refusal = editScene((scene) => changedScene(scene, changes));
  const { scene } = useScene.getState();
  if (refusal || scene !== before) useApplied.setState({ label, scene, refusal }, true);
  // The change may be what brings its control on to the page.
  requestAnimationFrame(() => pointAt(setting, 'tuning'));
}

/** Applies a remedy to the scene that it was meant for, and to no later one. */
export function RemedyButton({ remedy, scene }: { remedy: Remedy; scene: Scene }) {
  const isCurrent = useScene((state) => state.scene === scene);
  return (
    <Button disabled={!isCurrent} onClick={() => apply(remedy)}>
      {remedy.label}
    </Button>
  );
}

/** Stands among the warnings, until the scene next changes. */
export function AppliedRemedy() {
  const applied = useApplied();
  const isLatest = useScene(({ scene }) => scene === applied?.scene);
  if (!applied || !isLatest) return null;
  if (applied.refusal) return <Alert>{applied.refusal}</Alert>;
  return (
    <Alert tone="info">
      <p>Applied: {applied.label}.</p>
      <Button autoFocus onClick={undo}>
        Undo this change
      </Button>
    </Alert>
  );
}
