import { lazy, Suspense } from 'react';
import { useImported } from '../state/imported-store';
import { presetOf } from '../state/preset-of';
import { useScene } from '../state/scene-store';
import { editableModes } from './editing-store';
import './editor.css';
import { ImportedSummary } from './ImportedSummary';
import { MixtureEditor } from './MixtureEditor';
import { targetTitle } from './target-title';

const FormulaEditor = lazy(async () => ({
  default: (await import('./FormulaEditor')).FormulaEditor,
}));

export function TargetEditor() {
  const { scene, loads } = useScene();
  const imported = useImported((state) => state.imported);
  const modes = editableModes(scene);
  const isFormula = scene.target.kind === 'formula';
  // A line that came and went with the first key press would move the field being typed in.
  const challenge = isFormula ? undefined : presetOf(scene)?.preset.challenge;
  return (
    <>
      <section className="target-editor" aria-label="Target">
        <h2>{targetTitle(scene)}</h2>
        {modes && <MixtureEditor modes={modes} />}
        {challenge && <p className="muted">{challenge}</p>}
        {scene.target.kind === 'formula' && (
          <Suspense fallback={<div className="formula-placeholder" />}>
            <FormulaEditor key={loads} spec={scene.target} reference={scene.reference} />
          </Suspense>
        )}
      </section>
      {imported && <ImportedSummary imported={imported} />}
    </>
  );
}
