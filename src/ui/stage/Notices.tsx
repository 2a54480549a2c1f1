import { sizedForDevice } from '../state/device-size';
import { useEngine } from '../state/engine-store';
import { setGate, useGate } from '../state/gate-store';
import { notify, useNotice } from '../state/notice-store';
import { latestRun, useRun } from '../state/run-store';
import { DEFAULT_PRESET, loadPreset, undo, useCanUndo, useScene } from '../state/scene-store';
import { openScene } from '../state/url-sync';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';

/** Messages over the stage, so that nothing moves when one comes or goes. */
export function Notices() {
  const notice = useNotice((state) => state.notice);
  return (
    <div className="stage-notices">
      <GateNotice />
      <RunFailure />
      {notice && <Alert onDismiss={() => notify(null)}>{notice}</Alert>}
    </div>
  );
}

function GateNotice() {
  const gate = useGate((state) => state.gate);
  const scene = useScene((state) => state.scene);
  if (gate?.reason === 'bad-link') {
    const action = <Button onClick={() => loadPreset(DEFAULT_PRESET)}>Start afresh</Button>;
    return <Alert action={action}>This link cannot be opened. {gate.message}</Alert>;
  }
  if (gate?.reason !== 'heavy') return null;
  const smaller = sizedForDevice(scene);
  const action = (
    <>
      {(smaller.particles < scene.particles || smaller.samples < scene.samples) && (
        <Button onClick={() => openScene(smaller)}>Use fewer points</Button>
      )}
      <Button variant="primary" onClick={() => setGate(null)}>
        Run it
      </Button>
    </>
  );
  return (
    <Alert tone="warning" action={action}>
      {gate.message}
    </Alert>
  );
}

function RunFailure() {
  const error = useRun((state) => latestRun(state)?.error);
  const isEngineFault = useRun((state) => latestRun(state)?.isEngineFault);
  const needsGpu = useEngine(({ choice }) => choice === 'gpu');
  const canUndo = useCanUndo();
  if (!error) return null;
  let action = canUndo && <Button onClick={undo}>Undo the change</Button>;
  if (isEngineFault) {
    action = needsGpu ? (
      <Button onClick={() => useEngine.setState({ choice: 'cpu' })}>Use the CPU</Button>
    ) : (
      <Button onClick={() => setGate(null)}>Try again</Button>
    );
  }
  return <Alert action={action}>{error}</Alert>;
}
