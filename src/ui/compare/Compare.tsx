import '../results/results.css';
import { Segments } from '../results/Segments';
import './compare.css';
import './side-view.css';
import { Methods } from './Methods';
import { usePin } from './pin-store';
import { Pinned } from './Pinned';

export function Compare() {
  const { pinned, tab } = usePin();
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
