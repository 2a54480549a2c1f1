import { useMemo, useState } from 'react';
import '../compare/side-view.css';
import '../results/results.css';
import { heavyWarning } from '../state/cost';
import { setView, useLayout, useShowsPanel } from '../state/layout-store';
import { deviceProfile, useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import { Entries } from './Entries';
import './race.css';
import { Standings } from './Standings';
import { Track } from './Track';
import { laneScene, useLanes } from './use-lanes';

export function Race() {
  const hold = useRun((state) => state.hold);
  // A bad link must not be run from here either. A heavy scene is lighter here, and asked about below.
  if (!hold || hold.reason === 'heavy') return <Meeting />;
  return (
    <div className="nothing-yet">
      <p>{hold.reason === 'starting' ? 'Starting…' : hold.message}</p>
      <Button onClick={() => setView('stage')}>Back to the stage</Button>
    </div>
  );
}

function Meeting() {
  const scene = useScene((state) => state.scene);
  const race = useLayout((layout) => layout.race);
  const budget = useLayout((layout) => layout.budget);
  const [showsControls, showsResults] = [useShowsPanel('controls'), useShowsPanel('results')];
  const scenes = useMemo(
    () => race.map((entrant) => laneScene(scene, entrant, budget)),
    [scene, race, budget],
  );
  const [agreed, setAgreed] = useState<string | null>(null);
  const warning = scenes.map((each) => heavyWarning(each, deviceProfile())).find(Boolean);
  const isHeld = warning && warning !== agreed;
  const lanes = useLanes(race, isHeld ? [] : scenes);
  return (
    <div className="side-view race">
      {showsControls && <Entries />}
      {isHeld ? (
        <Alert
          tone="warning"
          action={<Button onClick={() => setAgreed(warning)}>Run the race</Button>}
        >
          {warning}
        </Alert>
      ) : (
        <Track lanes={lanes} budget={budget} />
      )}
      {showsResults && !isHeld && (
        <>
          <Standings lanes={lanes} budget={budget} />
          <p className="muted">
            Orange dots are a method’s answer so far, and blue ones the chains or particles at work.
            Each method has the same budget of evaluations of the target, tuning included. A survey
            looks further afield than the Gaussian: give a rival the fitted start, at its cost, to
            see how much of a win is the survey’s. One seed is one race, so reseed before you judge.
          </p>
        </>
      )}
    </div>
  );
}
