import { FileUp } from 'lucide-react';
import { columnsToRead } from '../../metrics/user-density';
import { LIMITS } from '../../scene/limits';
import { describeTarget } from '../../targets/create-target';
import { coordinateNames } from '../../view/coordinates';
import { useScene } from '../state/scene-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import { Dialog } from '../widgets/Dialog';
import { ColumnQuestion } from './ColumnQuestion';
import {
  addFiles,
  closeImport,
  importFiles,
  namesOf,
  useImport,
  type Attempt,
} from './import-store';

export function ImportDialog({ isHovering }: { isHovering: boolean }) {
  const attempt = useImport((state) => state.attempt);
  const target = useScene(({ scene }) => scene.target);
  const { dimension } = columnsToRead(describeTarget(target), target.dimension);
  const names = coordinateNames(target).slice(0, dimension);
  const wantsFile = !attempt || attempt.reading?.outcome === 'refused';
  return (
    <Dialog title="Check samples" onClose={closeImport}>
      {attempt && <p className="import-name">{namesOf(attempt.files)}</p>}
      {attempt && <Progress attempt={attempt} names={names} />}
      {wantsFile && (
        <>
          <label className={isHovering ? 'drop-zone hovering' : 'drop-zone'}>
            <FileUp aria-hidden />
            <span>
              Drop files anywhere, or <u>choose them</u>
            </span>
            <input
              type="file"
              multiple
              className="visually-hidden"
              onChange={({ target }) => addFiles([...(target.files ?? [])])}
            />
          </label>
          <p className="muted">
            The points are drawn over the target and checked for missed modes. They need {dimension}{' '}
            {dimension === 1 ? 'coordinate' : 'coordinates'}, and may have weights. The files stay
            on this device.
          </p>
          <p className="muted">
            Use CSV or other text, NPY, NPZ, or what Stan, ArviZ, JAGS, GetDist or MultiNest saved,
            up to {LIMITS.sampleFileBytes / 1e6} MB each. Give all the chains at once, with their
            index or .paramnames file.
          </p>
        </>
      )}
    </Dialog>
  );
}

function Progress({ attempt, names }: { attempt: Attempt; names: string[] }) {
  const { files, answers, reading } = attempt;
  const answer = (more: Attempt['answers']) => void importFiles(files, { ...answers, ...more });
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
      return <ColumnQuestion {...reading} names={names} onAnswer={answer} />;
  }
}
