import { X } from 'lucide-react';
import { useMemo } from 'react';
import { METHODS } from '../../methods/methods';
import { shownDimension } from '../../view/coordinates';
import { formatCount } from '../../view/format';
import { PAPER_METHOD } from '../methods/paper-method';
import { setDrivesFlow, setImported, useImported, type Imported } from '../state/imported-store';
import { useScene } from '../state/scene-store';
import { Button } from '../widgets/Button';
import { reconsiderColumns, useImport } from './import-store';

const MOST_NAMES = 4;

const listed = (names: string[]) =>
  names.slice(0, MOST_NAMES).join(', ') +
  (names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '');

/** How the imported file was read, so that a misreading shows. */
export function ImportedSummary({ imported: { name, points, chains } }: { imported: Imported }) {
  const chainCount = useMemo(() => new Set(chains).size, [chains]);
  const loaded = useImport((state) => state.loaded);
  const drivesFlow = useImported((state) => state.drivesFlow);
  const obstacle = useScene(({ scene: { target, method } }) => {
    if (shownDimension(target) !== points.dimension) return 'This target has another dimension.';
    return method === PAPER_METHOD
      ? null
      : `Only ${METHODS[PAPER_METHOD].title} has a flow that points can drive.`;
  });
  return (
    <section className="target-editor" aria-label="Imported samples">
      <div className="imported-title">
        <h2 className="import-name">{name}</h2>
        <Button
          icon={X}
          variant="quiet"
          label="Remove these samples"
          onClick={() => setImported(null)}
        />
      </div>
      {loaded && (
        <p className="muted import-name">
          {formatCount(points.count)} {points.count === 1 ? 'row' : 'rows'} of{' '}
          {listed(loaded.columns)}
          {chainCount > 1 && ` in ${chainCount} chains`},{' '}
          {loaded.weightColumn ? `weighted by ${loaded.weightColumn}` : 'unweighted'}.{' '}
          {loaded.ignoredColumns.length > 0 && `Ignored: ${listed(loaded.ignoredColumns)}. `}
          {loaded.warmupRows > 0 && `Warm-up rows left out: ${formatCount(loaded.warmupRows)}. `}
          {loaded.summaryRows > 0 && 'The mean above the variational draws is left out. '}
          <button type="button" className="text-button" onClick={reconsiderColumns}>
            Change columns
          </button>
        </p>
      )}
      <label className="imported-switch">
        <input
          type="checkbox"
          checked={drivesFlow && !obstacle}
          disabled={obstacle !== null}
          onChange={({ target }) => setDrivesFlow(target.checked)}
        />
        <span>
          Drive the flow with these points
          <span className="muted">
            {obstacle ?? 'They take the place of the annealed particles.'}
          </span>
        </span>
      </label>
    </section>
  );
}
