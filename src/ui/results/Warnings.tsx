import { useMemo } from 'react';
import type { Scene } from '../../scene/schema';
import type { Run } from '../../view/recording';
import { isSettingPath, settingFor } from '../controls/settings-table';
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
          <p>{inPageWords(message, run.scene)}</p>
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

/** The sampler names a setting by its path, and the page by its control's label. */
const inPageWords = (message: string, scene: Scene) =>
  message.replace(/\w+(\.\w+)+/g, (path) =>
    isSettingPath(path) ? `“${settingFor(path, scene).label}”` : path,
  );

function outcomeOf({ status, frames }: Run): string {
  if (status === 'running') return '';
  return status === 'failed'
    ? `This run stopped after step ${frames.at(-1)?.step ?? 0}.`
    : 'This run reached its end all the same.';
}
