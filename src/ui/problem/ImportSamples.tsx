import { FileUp } from 'lucide-react';
import { lazy, useEffect, useState } from 'react';
import { Guarded } from '../shell/Guarded';
import { withoutModelFiles } from '../stan/dropped-files';
import { ModelDialogHost } from '../stan/ModelDialogHost';
import { Button } from '../widgets/Button';
import { addFiles, openImport, useImport } from './import-store';
import './import.css';

const ImportDialog = lazy(async () => ({ default: (await import('./ImportDialog')).ImportDialog }));

export function ImportSamples() {
  const isOpen = useImport((state) => state.isOpen);
  const isHovering = useFileDrop();
  return (
    <>
      <Button
        icon={FileUp}
        variant="quiet"
        label="Check samples from another sampler against this target"
        aria-haspopup="dialog"
        onClick={openImport}
      >
        Check samples
      </Button>
      {isOpen && (
        <Guarded name="The file dialog">
          <ImportDialog isHovering={isHovering} />
        </Guarded>
      )}
      <ModelDialogHost />
      {isHovering && !isOpen && (
        <div className="drop-veil">
          <FileUp aria-hidden /> Drop samples to check, or a Stan program and its data to run
        </div>
      )}
    </>
  );
}

/** Takes files dropped anywhere on the page. True while some are held over it. */
function useFileDrop(): boolean {
  // Entering a child comes before leaving its parent, so the two events are counted.
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = (
      type: `drag${'enter' | 'over' | 'leave'}` | 'drop',
      act?: (files: FileList) => void,
    ) =>
      window.addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          act?.(event.dataTransfer.files);
        },
        { signal: listening.signal },
      );
    on('dragenter', () => setDepth((before) => before + 1));
    on('dragleave', () => setDepth((before) => Math.max(0, before - 1)));
    on('dragover');
    on('drop', async (files) => {
      setDepth(0);
      addFiles(await withoutModelFiles([...files]));
    });
    return () => listening.abort();
  }, []);
  return depth > 0;
}
