import { SquarePen } from 'lucide-react';
import { describeTarget } from '../../targets/create-target';
import { presetOf } from '../state/preset-of';
import { useScene } from '../state/scene-store';
import { Button } from '../widgets/Button';
import { openModelEditor, useModel } from './model-store';

const MOST_NAMES = 8;

/** beta.1 and beta.2 as "beta (2)". */
function variablesIn(columns: string[]): string {
  const counts = new Map<string, number>();
  for (const [name] of columns.map((column) => column.split('.')))
    counts.set(name, (counts.get(name) ?? 0) + 1);
  const names = Array.from(counts, ([name, count]) => (count > 1 ? `${name} (${count})` : name));
  return names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ', …' : '');
}

export function ModelSummary() {
  const scene = useScene((state) => state.scene);
  const hasDraft = useModel(({ draft }) => draft !== null);
  const { names } = describeTarget(scene.target);
  return (
    <>
      <p>{names ? `Parameters: ${variablesIn(names)}.` : 'The program has a fault.'}</p>
      <Button icon={SquarePen} aria-haspopup="dialog" onClick={openModelEditor}>
        Edit program and data
      </Button>
      {hasDraft && <p className="muted">The editor holds changes that have not been run.</p>}
      {!presetOf(scene) && (
        <p className="muted">Drop Stan’s CSV output on the page to check its chains.</p>
      )}
    </>
  );
}
