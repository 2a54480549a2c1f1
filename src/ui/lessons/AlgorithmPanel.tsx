import { Snail, X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { METHODS } from '../../methods/methods';
import { frameAt } from '../../view/recording';
import { PAPER_METHOD } from '../methods/paper-method';
import { useLayout } from '../state/layout-store';
import { play, setSpeed } from '../state/playback';
import { useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import './algorithm.css';
import { algorithmsFor, type Line } from './algorithms';
import { Equation, Prose } from './Prose';
import { RIVAL_ALGORITHMS } from './rival-algorithms';
import { runningLines } from './running-lines';

const SLOW_MOTION = 0.1;

export function AlgorithmPanel() {
  const scene = useScene((state) => state.scene);
  const run = useRun((state) => state.run);
  const running = useRun(
    useShallow(({ cursor, playing, speed }) => runningLines(run, cursor, playing ? speed : 0)),
  );
  const rival = RIVAL_ALGORITHMS[scene.method];
  const isSlow = useRun(({ speed }) => speed <= SLOW_MOTION);
  const panel = useRef<HTMLElement>(null);
  const isFlowing = useRun(({ cursor }) => frameAt(run, cursor)?.phase === 'flow');
  useEffect(() => {
    // In large type the two algorithms do not fit the rail together.
    const rail = panel.current?.closest('aside');
    rail?.scrollTo(0, isFlowing ? rail.scrollHeight : 0);
  }, [isFlowing]);

  function toggleSlowMotion() {
    setSpeed(isSlow ? 1 : SLOW_MOTION);
    if (!isSlow) play();
  }

  const item = ({ id, text, equation }: Line) => (
    <li key={id} data-line={id} aria-current={running.includes(id) ? 'step' : undefined}>
      <Prose text={text} />
      {equation && <Equation tex={equation} />}
    </li>
  );
  return (
    <section ref={panel} className="algorithm" aria-label="Algorithm">
      <div className="algorithm-tools">
        <Button icon={Snail} aria-pressed={isSlow} onClick={toggleSlowMotion}>
          Slow motion
        </Button>
        <Button
          icon={X}
          label="Close the algorithm"
          variant="quiet"
          onClick={() => useLayout.setState({ algorithm: false })}
        />
      </div>
      {scene.method !== PAPER_METHOD && !rival && (
        <Alert tone="info">
          The stage shows {METHODS[scene.method].title} ({METHODS[scene.method].note}), not these
          algorithms.
        </Alert>
      )}
      {(rival ? [rival] : algorithmsFor(scene)).map(({ title, first, repeat, body, last }) => (
        <div key={title}>
          <h2>{title}</h2>
          <ol>
            {item(first)}
            <li>
              {repeat}
              <ol>{body.map(item)}</ol>
            </li>
            {item(last)}
          </ol>
        </div>
      ))}
    </section>
  );
}
