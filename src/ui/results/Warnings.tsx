import { useMemo, useState } from 'react';
import type { Remedy, RunWarning } from '../../sampler/run-types';
import type { Scene } from '../../scene/schema';
import { changedScene } from '../../scene/tuning';
import type { Run } from '../../view/recording';
import { pointAt } from '../controls/point-at';
import { isSettingPath, settingFor } from '../controls/settings-table';
import { presetOf } from '../state/preset-of';
import { editScene, undo, useScene } from '../state/scene-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';

export function Warnings({ run }: { run: Run }) {
  const known = useMemo(() => presetOf(run.scene), [run.scene]);
  const knownFailure = known?.unchanged && known.preset.knownFailure;
  const isCurrent = useScene(({ scene }) => scene === run.scene);
  const [applied, setApplied] = useState<Applied>();

  function apply({ label, setting, changes }: Remedy) {
    const refusal = editScene((scene) => changedScene(scene, changes));
    const { scene } = useScene.getState();
    if (refusal || scene !== run.scene) setApplied({ label, scene, refusal });
    // The change may be what brings its control on to the page.
    requestAnimationFrame(() => pointAt(setting, 'tuning'));
  }

  return (
    <>
      {knownFailure && (
        <Alert tone="info">
          <strong>Expected to fail.</strong> {knownFailure} {outcomeOf(run)}
        </Alert>
      )}
      <AppliedRemedy applied={applied} />
      {run.result?.warnings.map((warning, rank) => {
        const remedy = remedyOf(warning);
        return (
          <Alert key={rank} tone="warning">
            <p>{inPageWords(warning.message, run.scene)}</p>
            {remedy && (
              <Button disabled={!isCurrent} onClick={() => apply(remedy)}>
                {remedy.label}
              </Button>
            )}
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

interface Applied {
  label: string;
  /** The scene that the remedy gave, or left as it was if it was refused. */
  scene: Scene;
  refusal: string | null;
}

/** Stands where the warning stood, until the scene next changes. */
function AppliedRemedy({ applied }: { applied?: Applied }) {
  const isLatest = useScene(({ scene }) => scene === applied?.scene);
  if (!applied || !isLatest) return null;
  if (applied.refusal) return <Alert>{applied.refusal}</Alert>;
  return (
    <Alert tone="info">
      <p>Applied: {applied.label}.</p>
      <Button autoFocus onClick={undo}>
        Undo this change
      </Button>
    </Alert>
  );
}

function remedyOf({ remedy, suggestedScale: scale }: RunWarning): Remedy | undefined {
  if (remedy || scale === undefined) return remedy;
  return {
    label: `Widen the reference to ${scale}`,
    setting: 'reference.scale',
    changes: { reference: { scale } },
  };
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
