import { Dices, Pause, Play } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { formatCount } from '../../view/format';

import { reseed } from '../state/scene-store';
import { useOfferedFilm } from '../video/offered-film';
import type { Film } from '../video/storyboard';
import { Button } from '../widgets/Button';
import { evaluationsAt, frameTimes, RACE_SECONDS } from './clock';
import { CostCharts } from './CostCharts';
import { drawRace } from './draw-lanes';
import { LaneStage } from './LaneStage';
import { useClock } from './use-clock';
import type { Lane } from './use-lanes';

const NOTCHES = 200;
const SUBJECT = 'The whole race, with each lane’s standing and the clock, drawn frame by frame.';

/** The stages and charts under their one clock. Only this renders again as the race plays. */
export function Track({ lanes, budget }: { lanes: Lane[]; budget: number }) {
  const isReady = lanes.every(({ run }) => run);
  const { share, playing, seek, toggle } = useClock(
    isReady ? String(lanes.map(({ run }) => run!.id)) : null,
  );

  const end = Math.max(budget, ...lanes.map(({ run }) => (run && frameTimes(run).at(-1)) ?? 0));
  const evaluations = evaluationsAt(share, end);
  const spent = `${formatCount(Math.min(evaluations, budget))} of ${formatCount(budget)} evaluations`;
  const drawn = useRef(lanes);
  useEffect(() => void (drawn.current = lanes));
  useEffect(() => {
    const film: Film = {
      seconds: RACE_SECONDS,
      draw: (second, screen) =>
        drawRace(drawn.current, evaluationsAt(second / RACE_SECONDS, end), budget, screen),
    };
    useOfferedFilm.setState({ offer: { subject: SUBJECT, film: isReady ? film : null } });
    return () => useOfferedFilm.setState({ offer: null });
  }, [isReady, end, budget]);
  return (
    <>
      <div className="race-clock" data-race={!isReady ? 'computing' : share < 1 ? 'ready' : 'over'}>
        <Button
          variant="primary"
          icon={playing ? Pause : Play}
          label={playing ? 'Pause' : 'Play'}
          disabled={!isReady}
          onClick={toggle}
        />
        <input
          type="range"
          max={NOTCHES}
          value={Math.round(share * NOTCHES)}
          aria-label="Evaluations spent"
          aria-valuetext={spent}
          disabled={!isReady}
          onChange={({ target }) => seek(target.valueAsNumber / NOTCHES)}
        />
        <span className="race-spent">{isReady ? spent : 'Computing each in turn…'}</span>
        <Button icon={Dices} label="Reseed" variant="quiet" onClick={reseed} />
      </div>
      <div className="lanes" data-count={lanes.length}>
        {lanes.map(({ entrant }, index) => (
          <LaneStage key={entrant} lanes={lanes} index={index} evaluations={evaluations} />
        ))}
      </div>
      <CostCharts lanes={lanes} budget={budget} evaluations={evaluations} />
    </>
  );
}
