import { useState } from 'react';
import { useScene } from '../state/scene-store';
import { LinkedPlots } from './LinkedPlots';
import { PinButton } from './PinButton';
import { quickSize, reductions } from './quick-size';
import { ScoreTable } from './ScoreTable';
import { SizeNote } from './SizeNote';
import { COMPARED, useContenders } from './use-contenders';

export function Methods() {
  const scene = useScene((state) => state.scene);
  const [fullSize, setFullSize] = useState(false);
  const contenders = useContenders(fullSize ? scene : quickSize(scene));
  return (
    <>
      <p className="muted">
        The paper’s own comparison. It is not at equal cost, and the two baselines start from N(0,
        I). The race is the fair match.
      </p>
      <SizeNote
        reductions={reductions(scene, COMPARED)}
        fullSize={fullSize}
        onChange={setFullSize}
      />
      <LinkedPlots
        contenders={contenders}
        action={({ isExact, run, busy }) => !isExact && <PinButton run={busy ? null : run} />}
      />
      <ScoreTable contenders={contenders} />
    </>
  );
}
