import { sceneFor } from '../../scene/recipes';
import { LABEL_SWITCHING } from '../../scene/stan-examples';
import { editTexts, openModelEditor, useModel } from '../stan/model-store';
import { ModelSummary } from '../stan/ModelSummary';
import { useScene } from '../state/scene-store';
import type { TargetPage } from './target-page';

/** Opens the editor on the user's own program if there is one, and otherwise on an example. */
function start(): void {
  const { program, data } = LABEL_SWITCHING;
  const hasOwn = useModel.getState().draft || useScene.getState().scene.target.kind === 'stan';
  if (!hasOwn) editTexts({ program, data });
  openModelEditor();
}

export const stan = {
  settings: {},
  Editor: ModelSummary,
  starter: {
    title: 'Run a Stan program',
    text: 'Your model and data, compiled in this browser. You can also drop their files on the page.',
    scene: sceneFor(LABEL_SWITCHING),
    start,
  },
} satisfies TargetPage;
