import { Undo2 } from 'lucide-react';
import { METHODS } from '../../methods/methods';
import type { Run } from '../../view/recording';
import { editScene, useScene } from '../state/scene-store';
import { Button } from '../widgets/Button';
import { contenderOf } from './contender';
import { differences } from './differences';
import { LinkedPlots } from './LinkedPlots';
import { PinButton } from './PinButton';
import { ScoreTable } from './ScoreTable';
import { useStageRun } from './use-contenders';

/** The pinned run A beside B, which follows the controls. */
export function Pinned({ pinned }: { pinned: Run | null }) {
  const scene = useScene((state) => state.scene);
  const current = useStageRun();
  if (!pinned) {
    return (
      <div className="nothing-yet">
        <p>Keep this run as A. Then change any setting: the new run appears beside it as B.</p>
        <PinButton run={current.busy ? null : current.run} />
      </div>
    );
  }
  const a = contenderOf('A', `pinned, ${METHODS[pinned.scene.method].title}`, pinned.scene, {
    run: pinned,
    busy: false,
    progress: 1,
  });
  const b = contenderOf('B', `current, ${METHODS[scene.method].title}`, scene, current);
  const changes = differences(pinned.scene, scene);
  const restore = (
    <Button
      icon={Undo2}
      variant="quiet"
      label="Set every control as it was for A"
      disabled={changes.length === 0}
      onClick={() => editScene(() => pinned.scene)}
    >
      Back to A
    </Button>
  );
  return (
    <>
      <LinkedPlots
        contenders={[a, b]}
        action={(one) => (one === a ? restore : <PinButton run={b.busy ? null : b.run} />)}
      />
      <p className="differences">
        {changes.length === 0 ? (
          'B is the same as A. Change any setting to see what it does.'
        ) : (
          <strong>From A to B: </strong>
        )}
        {changes
          .map(({ name, values }) => (values ? `${name} ${values.join(' → ')}` : `${name} changed`))
          .join('; ')}
      </p>
      <ScoreTable contenders={[a, b]} />
    </>
  );
}
