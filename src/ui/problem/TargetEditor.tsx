import { lazy, Suspense } from 'react';
import { useImported } from '../state/imported-store';
import { presetOf } from '../state/preset-of';
import { useScene } from '../state/scene-store';
import { pageOf } from '../targets/target-pages';
import './editor.css';
import { targetTitle } from './target-title';

const ImportedSummary = lazy(async () => ({
  default: (await import('./ImportedSummary')).ImportedSummary,
}));

export function TargetEditor() {
  const scene = useScene((state) => state.scene);
  const imported = useImported((state) => state.imported);
  const { Editor, isTyped } = pageOf(scene.target);
  // A line that came and went with the first key press would move the field being typed in.
  const challenge = isTyped ? undefined : presetOf(scene)?.preset.challenge;
  return (
    <>
      <section className="target-editor" aria-label="Target">
        <h2>{targetTitle(scene)}</h2>
        <Suspense>{Editor && <Editor />}</Suspense>
        {challenge && <p className="muted">{challenge}</p>}
      </section>
      <Suspense>{imported && <ImportedSummary imported={imported} />}</Suspense>
    </>
  );
}
