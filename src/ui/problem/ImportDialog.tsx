import { FileUp } from 'lucide-react';
import { LIMITS } from '../../scene/limits';
import { shownDimension } from '../../view/coordinates';
import { useScene } from '../state/scene-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import { Dialog } from '../widgets/Dialog';
import { ColumnQuestion } from './ColumnQuestion';
import { closeImport, importFile, useImport, type Attempt } from './import-store';

export function ImportDialog({ isHovering }: { isHovering: boolean }) {
  const attempt = useImport((state) => state.attempt);
  const dimension = useScene(({ scene }) => shownDimension(scene.target));
  const wantsFile = !attempt || attempt.reading?.outcome === 'refused';
  return (
    <Dialog title="Check samples" onClose={closeImport}>
      {attempt && <p className="import-name">{attempt.file.name}</p>}
      {attempt && <Progress attempt={attempt} dimension={dimension} />}
      {wantsFile && (
        <>
          <label className={isHovering ? 'drop-zone hovering' : 'drop-zone'}>
            <FileUp aria-hidden />
            <span>
              Drop a file anywhere, or <u>choose one</u>
            </span>
            <input
              type="file"
              className="visually-hidden"
              onChange={({ target }) => target.files?.[0] && void importFile(target.files[0])}
            />
          </label>
          <p className="muted">
            The points are drawn over the target and scored for mode coverage. Use CSV, TSV, plain
            text or NPY of up to {LIMITS.sampleFileBytes / 1e6} MB, with one point in each row:{' '}
            {dimension} {dimension === 1 ? 'coordinate' : 'coordinates'}, and a weight if you have
            one. The file stays on this device.
          </p>
        </>
      )}
    </Dialog>
  );
}

function Progress({ attempt, dimension }: { attempt: Attempt; dimension: number }) {
  const { file, answers, reading } = attempt;
  const answer = (more: Attempt['answers']) => void importFile(file, { ...answers, ...more });
  switch (reading?.outcome) {
    case undefined:
      return (
        <div className="import-actions" role="status">
          Reading… <progress aria-label="Reading the file" />
          <Button onClick={closeImport}>Cancel</Button>
        </div>
      );
    case 'refused':
      return <Alert>{reading.message}</Alert>;
    case 'decimal':
      return (
        <>
          <p role="status">{reading.message} Which mark does this file use for decimals?</p>
          <div className="import-actions">
            <Button onClick={() => answer({ decimal: '.' })}>A point, as in 0.5</Button>
            <Button onClick={() => answer({ decimal: ',' })}>A comma, as in 0,5</Button>
          </div>
        </>
      );
    case 'columns':
      return <ColumnQuestion {...reading} dimension={dimension} onAnswer={answer} />;
  }
}
