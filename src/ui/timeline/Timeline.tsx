import { Dices, Pause, Play, Repeat, RotateCcw, StepBack, StepForward } from 'lucide-react';
import { restart, setLoop, setSpeed, stepBy, togglePlay } from '../state/playback';
import { useRun } from '../state/run-store';
import { reseed, setSetting, useScene } from '../state/scene-store';
import { Button } from '../widgets/Button';
import { NumberField } from '../widgets/NumberField';
import './timeline.css';
import { Track } from './Track';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4];

export function Timeline() {
  const playing = useRun((state) => state.playing);
  const loop = useRun((state) => state.loop);
  const speed = useRun((state) => state.speed);
  const seed = useScene(({ scene }) => scene.seed);
  const disabled = useRun(({ run }) => !run || (run.status === 'failed' && run.frames.length < 2));
  const quiet = { variant: 'quiet', disabled } as const;
  return (
    <section className="timeline" aria-label="Timeline">
      <div className="timeline-transport">
        <Button
          className="play"
          variant="primary"
          icon={playing ? Pause : Play}
          label={playing ? 'Pause' : 'Play'}
          aria-keyshortcuts="Space"
          disabled={disabled}
          onClick={togglePlay}
        />
        <Button {...quiet} icon={RotateCcw} label="Restart" onClick={restart} />
        <Button {...quiet} icon={StepBack} label="Step back" onClick={() => stepBy(-1)} />
        <Button {...quiet} icon={StepForward} label="Step forward" onClick={() => stepBy(1)} />
      </div>
      <Track />
      <div className="timeline-options">
        <select
          aria-label="Playback speed"
          title="Playback speed"
          value={speed}
          onChange={({ target }) => setSpeed(Number(target.value))}
        >
          {[...new Set([...SPEEDS, speed])].map((choice) => (
            <option key={choice} value={choice}>
              {choice}×
            </option>
          ))}
        </select>
        <Button
          icon={Repeat}
          label="Loop"
          variant="quiet"
          aria-pressed={loop}
          onClick={() => setLoop(!loop)}
        />
        <label className="timeline-seed">
          <span className="muted">Seed</span>
          <NumberField label="Seed" whole value={seed} onCommit={(to) => setSetting('seed', to)} />
        </label>
        <Button icon={Dices} label="Reseed" variant="quiet" onClick={reseed} />
      </div>
    </section>
  );
}
