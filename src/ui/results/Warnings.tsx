import { useMemo } from 'react';
import type { Run } from '../../view/recording';
import { presetOf } from '../state/preset-of';
import { editScene } from '../state/scene-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';

export function Warnings({ run }: { run: Run }) {
  const known = useMemo(() => presetOf(run.scene), [run.scene]);
  const knownFailure = known?.unchanged && known.preset.knownFailure;
  return (
    <>
      {knownFailure && (
        <Alert tone="info">
          <strong>Expected to fail.</strong> {knownFailure} {outcomeOf(run)}
        </Alert>
      )}
      {run.result?.warnings.map(({ code, message, suggestedScale: scale }) => (
        <Alert key={code} tone="warning">
          <p>{message}</p>
          {scale !== undefined && (
            <Button onClick={() => editScene({ reference: { scale } })}>
              Widen the reference to {scale}
            </Button>
          )}
        </Alert>
      ))}
    </>
  );
}

function outcomeOf({ status, frames }: Run): string {
  if (status === 'running') return '';
  return status === 'failed'
    ? `This run’s last good step was ${frames.at(-1)?.step ?? 0}.`
    : 'This run reached its end all the same.';
}
