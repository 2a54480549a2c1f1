import { inPageWords } from '../controls/page-words';
import { remedyForError } from '../results/remedies';
import { RemedyButton } from '../results/RemedyButton';
import { sizedForDevice } from '../state/device-size';
import { chooseEngine, notify, openScene, rerun } from '../state/run-controller';
import { latestRun, useRun } from '../state/run-store';
import { DEFAULT_PRESET, loadPreset, undo, useCanUndo, useScene } from '../state/scene-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';

/** Messages over the stage, so that nothing moves when one comes or goes. */
export function Notices() {
  const notice = useRun((state) => state.notice);
  return (
    <div className="stage-notices">
      <HoldNotice />
      <RunFailure />
      {notice && <Alert onDismiss={() => notify(null)}>{notice}</Alert>}
    </div>
  );
}

function HoldNotice() {
  const hold = useRun((state) => state.hold);
  const scene = useScene((state) => state.scene);
  if (hold?.reason === 'bad-link') {
    const action = <Button onClick={() => loadPreset(DEFAULT_PRESET)}>Start afresh</Button>;
    return <Alert action={action}>This link cannot be opened. {hold.message}</Alert>;
  }
  if (hold?.reason !== 'heavy') return null;
  const smaller = sizedForDevice(scene);
  const action = (
    <>
      {(smaller.particles < scene.particles || smaller.samples < scene.samples) && (
        <Button onClick={() => openScene(smaller)}>Use fewer points</Button>
      )}
      <Button variant="primary" onClick={rerun}>
        Run it
      </Button>
    </>
  );
  return (
    <Alert tone="warning" action={action}>
      {hold.message}
    </Alert>
  );
}

function RunFailure() {
  const run = useRun((state) => (latestRun(state)?.error ? latestRun(state) : null));
  const needsGpu = useRun(({ engineChoice }) => engineChoice === 'gpu');
  const canUndo = useCanUndo();
  if (!run?.error) return null;
  const { error, errorCode, isEngineFault, scene } = run;
  const remedy = errorCode && remedyForError(errorCode, scene);
  let action = (
    <>
      {canUndo && <Button onClick={undo}>Undo the change</Button>}
      {remedy && <RemedyButton remedy={remedy} scene={scene} />}
    </>
  );
  if (isEngineFault) {
    action = needsGpu ? (
      <Button onClick={() => chooseEngine('cpu')}>Use the CPU</Button>
    ) : (
      <Button onClick={rerun}>Try again</Button>
    );
  }
  return <Alert action={action}>{inPageWords(error, scene)}</Alert>;
}
