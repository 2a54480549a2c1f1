import { lazy, Suspense } from 'react';
import { FIRST_FORMULA, startFormula } from '../problem/own-scenes';
import { useScene } from '../state/scene-store';
import type { TargetPage } from './target-page';

const FormulaEditor = lazy(async () => ({
  default: (await import('../problem/FormulaEditor')).FormulaEditor,
}));

function Editor() {
  const { scene, loads } = useScene();
  if (scene.target.kind !== 'formula') return null;
  return (
    <Suspense fallback={<div className="formula-placeholder" />}>
      <FormulaEditor key={loads} spec={scene.target} reference={scene.reference} />
    </Suspense>
  );
}

export const formula = {
  settings: {},
  Editor,
  isTyped: true,
  starter: {
    title: 'Type your own',
    text: 'Any log density in up to 32 dimensions, with a slider for each parameter.',
    scene: FIRST_FORMULA,
    start: startFormula,
  },
} satisfies TargetPage;
