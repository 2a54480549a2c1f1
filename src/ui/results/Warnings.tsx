import { useMemo } from 'react';
import type { Run } from '../../view/recording';
import { inPageWords } from '../controls/page-words';
import { presetOf } from '../state/preset-of';
import { Alert } from '../widgets/Alert';
import { remedyForWarning } from './remedies';
import { AppliedRemedy, RemedyButton } from './RemedyButton';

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
      <AppliedRemedy />
      {run.result?.warnings.map((warning, rank) => {
        const remedy = remedyForWarning(warning, run.scene);
        return (
          <Alert key={rank} tone="warning">
            <p>{inPageWords(warning.message, run.scene)}</p>
            {remedy && <RemedyButton remedy={remedy} scene={run.scene} />}
          </Alert>
        );
      })}
      {run.result?.notices
        .filter(({ code }) => code !== 'engine-fallback')
        .map(({ message }) => (
          <Alert key={message} tone="info">
            {message}
          </Alert>
        ))}
    </>
  );
}

function outcomeOf({ status, frames }: Run): string {
  if (status === 'running') return '';
  return status === 'failed'
    ? `This run stopped after step ${frames.at(-1)?.step ?? 0}.`
    : 'This run reached its end all the same.';
}
