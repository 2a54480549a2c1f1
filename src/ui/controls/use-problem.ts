import { useState } from 'react';
import type { Scene } from '../../scene/schema';
import { useScene } from '../state/scene-store';

/** Why an edit was refused, kept until the scene next changes. */
export function useProblem() {
  const [refusal, setRefusal] = useState<{ message: string | null; scene: Scene } | null>(null);
  const problem = useScene(({ scene }) => (scene === refusal?.scene ? refusal.message : null));
  const report = (message: string | null) =>
    setRefusal({ message, scene: useScene.getState().scene });
  return [problem, report] as const;
}
