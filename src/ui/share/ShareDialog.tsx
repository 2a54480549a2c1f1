import { sceneCommand } from '../../io/command';
import { InputError } from '../../scene/errors';
import { EmbedSection } from '../present/EmbedSection';
import { useImported } from '../state/imported-store';
import { useLayout } from '../state/layout-store';
import { useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { currentUrl } from '../state/url-sync';
import { Alert } from '../widgets/Alert';
import { Dialog } from '../widgets/Dialog';
import { CopyField } from './CopyField';
import { Exports } from './Exports';
import { SceneFile } from './SceneFile';
import './share.css';

export function ShareDialog({ onClose }: { onClose(): void }) {
  const scene = useScene((state) => state.scene);
  const onCpu = useRun(({ engine }) => engine?.kind === 'cpu');
  const hasImport = useImported(({ imported }) => imported !== null);
  const inLesson = useLayout(({ lesson }) => lesson !== null);
  return (
    <Dialog title="Share and export" onClose={onClose}>
      <section className="share-section">
        <h3>Link</h3>
        <p className="muted">
          {inLesson ? 'It opens this step of the lesson' : 'It holds every setting and the seed'}
          {hasImport && ', but not your imported samples'}.
        </p>
        <Generated name="link" make={currentUrl} />
      </section>
      <SceneFile onOpened={onClose} />
      <Exports />
      <section className="share-section">
        <h3>Command</h3>
        <p className="muted">
          It repeats this scene in a terminal, and writes its files to out/.
          {scene.target.kind === 'stan' && ' Where it names a model and data, give your own files.'}
        </p>
        <Generated
          name="command"
          rows={3}
          make={() => sceneCommand(scene, { engine: onCpu ? 'cpu' : undefined })}
        />
      </section>
      <EmbedSection />
    </Dialog>
  );
}

/** Text to copy, or the reason why this scene has none. */
function Generated({ make, ...field }: { name: string; rows?: number; make(): string }) {
  let text: string;
  try {
    text = make();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return <Alert tone="warning">{error.message}</Alert>;
  }
  return <CopyField text={text} {...field} />;
}
