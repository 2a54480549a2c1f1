import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { PRESETS, type Preset } from '../../scene/presets';
import { presetOf } from '../state/preset-of';
import { loadPreset, useScene } from '../state/scene-store';
import { FIRST_FORMULA, FIRST_MIXTURE, startFormula, startMixture } from './own-scenes';
import type { Pictured } from './picture';
import { TargetPicture } from './TargetPicture';
import { usePicture } from './use-picture';

export function Gallery({ onChosen }: { onChosen(): void }) {
  const current = useScene(({ scene }) => presetOf(scene)?.preset);
  const choose = (load: () => void) => () => {
    onChosen();
    load();
  };
  const cardOf = (preset: Preset) => (
    <Card
      key={preset.name}
      title={preset.title}
      scene={preset.scene}
      isCurrent={preset === current}
      onClick={choose(() => loadPreset(preset.name))}
    >
      {preset.challenge}
      {preset.knownFailure && (
        <span className="gallery-failure">
          <strong>
            <TriangleAlert aria-hidden /> Known failure.
          </strong>{' '}
          {preset.knownFailure}
        </span>
      )}
    </Card>
  );
  return (
    <>
      <div className="gallery own">
        <Card title="Type your own" scene={FIRST_FORMULA} onClick={choose(startFormula)}>
          Any log density in up to 32 dimensions, with a slider for each parameter.
        </Card>
        <Card title="Draw a mixture" scene={FIRST_MIXTURE} onClick={choose(startMixture)}>
          Add, drag, resize and reweight modes on the stage.
        </Card>
      </div>
      <div className="gallery">{PRESETS.filter((preset) => !preset.knownFailure).map(cardOf)}</div>
      <div className="gallery failures">
        {PRESETS.filter((preset) => preset.knownFailure).map(cardOf)}
      </div>
    </>
  );
}

interface CardProps {
  title: string;
  scene: Pictured;
  isCurrent?: boolean;
  onClick(): void;
  children: ReactNode;
}

function Card({ title, scene, isCurrent, onClick, children }: CardProps) {
  const { dimension } = scene.target;
  return (
    <button type="button" className="gallery-card" aria-current={isCurrent} onClick={onClick}>
      <TargetPicture picture={usePicture(scene)} />
      <span className="gallery-words">
        <span className="gallery-title">
          <strong>{title}</strong>
          {dimension !== 2 && !title.includes(`${dimension}-D`) && (
            <span className="muted">{dimension}-D</span>
          )}
        </span>
        <span className="muted">{children}</span>
      </span>
    </button>
  );
}
