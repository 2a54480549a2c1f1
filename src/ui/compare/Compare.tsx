import { useLayout } from '../state/layout-store';
import { useRun } from '../state/run-store';
import '../results/results.css';
import { Segments } from '../results/Segments';
import { setView } from '../state/layout-store';
import { Button } from '../widgets/Button';
import './compare.css';
import './side-view.css';
import { Methods } from './Methods';
import { Pinned } from './Pinned';

export function Compare() {
  const pinned = useRun((state) => state.pinned);
  const tab = useLayout((layout) => layout.comparing);
  const hold = useRun((state) => state.hold);
  // A bad link, or one that asks for heavy work, must not be run from here either.
  if (hold) {
    return (
      <div className="nothing-yet">
        <p>{hold.reason === 'starting' ? 'Starting…' : hold.message}</p>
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
        onChange={(chosen) => useLayout.setState({ comparing: chosen })}
      />
      {tab === 'methods' ? <Methods /> : <Pinned pinned={pinned} />}
    </div>
  );
}
