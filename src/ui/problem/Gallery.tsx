import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { PRESETS, type Preset } from '../../scene/presets';
import type { Pictured } from '../../view/thumbnail';
import { presetOf } from '../state/preset-of';
import { loadPreset, useScene } from '../state/scene-store';
import { TARGET_PAGES } from '../targets/target-pages';
import { TargetPicture } from './TargetPicture';
import { usePicture } from './use-picture';

const STARTERS = Object.values(TARGET_PAGES).flatMap(({ starter }) => starter ?? []);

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
        {STARTERS.map(({ title, text, scene, start }) => (
          <Card key={title} title={title} scene={scene} onClick={choose(start)}>
            {text}
          </Card>
        ))}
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
  /** Absent on a card that starts a target of one's own, in any dimension. */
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
          {isCurrent !== undefined && dimension !== 2 && !title.includes(`${dimension}-D`) && (
            <span className="muted">{dimension}-D</span>
          )}
        </span>
        <span className="muted">{children}</span>
      </span>
    </button>
  );
}
