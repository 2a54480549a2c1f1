import { Download, FolderOpen } from 'lucide-react';
import { useRef, useState } from 'react';
import { checkFileSize } from '../../io/file-size';
import { readSceneFile, sceneFileText } from '../../io/scene-file';
import { quote } from '../../scene/errors';
import { LIMITS } from '../../scene/limits';
import { loadStan } from '../stan/compiler-on-demand';
import { openScene } from '../state/run-controller';
import { useScene } from '../state/scene-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import { download } from './download';

export function SceneFile({ onOpened }: { onOpened(): void }) {
  const picker = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string | null>(null);

  function save() {
    try {
      const text = sceneFileText(useScene.getState().scene);
      download('scene.json', new Blob([text], { type: 'application/json' }));
    } catch (error) {
      setProblem((error as Error).message);
    }
  }

  async function open(file: File) {
    try {
      checkFileSize(file.size, LIMITS.sceneBytes);
      await loadStan();
      openScene(readSceneFile(new Uint8Array(await file.arrayBuffer())));
      onOpened();
    } catch (error) {
      setProblem(`${quote(file.name)} was not opened. ${(error as Error).message}`);
    }
  }

  return (
    <section className="share-section">
      <h3>Scene file</h3>
      <div className="export-row">
        <span className="muted">The same settings, as JSON.</span>
        <Button icon={Download} aria-label="Save the scene" onClick={save}>
          Save
        </Button>
        <Button icon={FolderOpen} aria-label="Open a scene" onClick={() => picker.current?.click()}>
          Open
        </Button>
      </div>
      <input
        ref={picker}
        type="file"
        accept=".json,application/json"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) void open(target.files[0]);
          // Otherwise the same file, once mended, could not be picked again.
          target.value = '';
        }}
      />
      {problem && <Alert>{problem}</Alert>}
    </section>
  );
}
