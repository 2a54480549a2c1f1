import '../results/results.css';
import { Segments } from '../results/Segments';
import { useGate } from '../state/gate-store';
import { setView } from '../state/layout-store';
import { Button } from '../widgets/Button';
import './compare.css';
import './side-view.css';
import { Methods } from './Methods';
import { usePin } from './pin-store';
import { Pinned } from './Pinned';

export function Compare() {
  const { pinned, tab } = usePin();
  const gate = useGate((state) => state.gate);
  // A bad link, or one that asks for heavy work, must not be run from here either.
  if (gate) {
    return (
      <div className="nothing-yet">
        <p>{gate.reason === 'starting' ? 'Starting…' : gate.message}</p>
        <Button onClick={() => setView('stage')}>Back to the stage</Button>
      </div>
    );
  }
  return (
    <div className="side-view">
      <Segments
        label="What to compare"
        options={[
          ['methods', 'Methods'],
          ['pinned', 'A against B'],
        ]}
        value={tab}
        onChange={(chosen) => usePin.setState({ tab: chosen })}
      />
      {tab === 'methods' ? <Methods /> : <Pinned pinned={pinned} />}
    </div>
  );
}
