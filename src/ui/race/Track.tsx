import { Clapperboard, Dices, Pause, Play } from 'lucide-react';
import { useState } from 'react';
import { formatCount } from '../../view/format';
import { useLayout } from '../state/layout-store';
import { reseed } from '../state/scene-store';
import { FilmDialog } from '../video/FilmDialog';
import type { Film } from '../video/storyboard';
import { Button } from '../widgets/Button';
import { evaluationsAt, frameTimes, RACE_SECONDS } from './clock';
import { CostCharts } from './CostCharts';
import { drawRace } from './draw-lanes';
import { LaneStage } from './LaneStage';
import { useClock } from './use-clock';
import type { Lane } from './use-lanes';

const NOTCHES = 200;

/** The stages and charts under their one clock. Only this renders again as the race plays. */
export function Track({ lanes, budget }: { lanes: Lane[]; budget: number }) {
  const isReady = lanes.every(({ run }) => run);
  const { share, playing, seek, toggle } = useClock(
    isReady ? String(lanes.map(({ run }) => run!.id)) : null,
  );
  const [isFilming, setFilming] = useState(false);
  const isEmbedded = useLayout((layout) => layout.embed);
  const end = Math.max(budget, ...lanes.map(({ run }) => (run && frameTimes(run).at(-1)) ?? 0));
  const evaluations = evaluationsAt(share, end);
  const spent = `${formatCount(Math.min(evaluations, budget))} of ${formatCount(budget)} evaluations`;
  const film: Film = {
    seconds: RACE_SECONDS,
    draw: (second, screen) =>
      drawRace(lanes, evaluationsAt(second / RACE_SECONDS, end), budget, screen),
  };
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
        {!isEmbedded && (
          <Button
            icon={Clapperboard}
            label="Video of the race"
            variant="quiet"
            aria-haspopup="dialog"
            onClick={() => setFilming(true)}
          />
        )}
      </div>
      <div className="lanes" data-count={lanes.length}>
        {lanes.map(({ entrant }, index) => (
          <LaneStage key={entrant} lanes={lanes} index={index} evaluations={evaluations} />
        ))}
      </div>
      <CostCharts lanes={lanes} budget={budget} evaluations={evaluations} />
      {isFilming && (
        <FilmDialog
          subject="The whole race, with each lane’s standing and the clock, drawn frame by frame."
          film={isReady ? film : null}
          onRecord={() => seek(share)}
          onClose={() => setFilming(false)}
        />
      )}
    </>
  );
}
