import '../compare/side-view.css';
import '../results/results.css';
import { setView } from '../state/layout-store';
import { loadScene, useScene } from '../state/scene-store';
import { HeatMap } from './HeatMap';
import { measuresFor } from './measures';
import './sweep.css';
import { describes } from './sweep-plan';
import { useSweep, type SweepPoint } from './sweep-store';
import { SweepChart } from './SweepChart';
import { SweepForm } from './SweepForm';
import { SweepTable } from './SweepTable';

function load({ scene }: SweepPoint) {
  loadScene(scene);
  setView('stage');
}

const placeOf = ({ value, secondValue }: SweepPoint) =>
  secondValue === undefined ? value : `${value} and ${secondValue}`;

export function Sweep() {
  const plan = useSweep((sweep) => sweep.plan);
  const points = useSweep((sweep) => sweep.points);
  const isOutdated = useScene(({ scene }) => plan !== null && !describes(plan, scene));
  const measures = plan ? measuresFor(plan, points) : [];
  const failure = points.find(({ error }) => error);
  return (
    <div className="side-view">
      <SweepForm />
      {plan ? (
        <>
          <Progress done={points.length} total={plan.runs.length} />
          <div className="sweep-charts" data-maps={Boolean(plan.second)}>
            {measures.map((measure) => {
              const props = { plan, points, measure, onLoad: load };
              return plan.second ? (
                <HeatMap key={measure.name} second={plan.second} {...props} />
              ) : (
                <SweepChart key={measure.name} {...props} />
              );
            })}
          </div>
          <p className="muted">
            {plan.second
              ? 'Each cell shows the middle run of its seeds, and stronger colour is worse. Click a cell to load that run.'
              : 'Each dot is one seed, and the line is their median. Click a dot to load that run.'}
            {isOutdated && <strong> The scene has changed since this sweep was run.</strong>}
            {failure && ` A cross is a run that failed. At ${placeOf(failure)}: ${failure.error}`}
          </p>
          {!plan.second && <SweepTable onLoad={load} {...{ plan, points, measures }} />}
        </>
      ) : (
        <p className="nothing-yet">
          A sweep runs this scene across a range of one setting or two, and plots how well the modes
          are covered at each value.
        </p>
      )}
    </div>
  );
}

function Progress({ done, total }: { done: number; total: number }) {
  const { control, progress } = useSweep();
  const state = control ? 'Running' : done < total ? 'Cancelled' : 'Finished';
  return (
    <div className="sweep-progress">
      <span>
        <span role="status">{state}</span>: {done} of {total} runs
      </span>
      <progress aria-label="Progress of the sweep" max={total} value={done + progress} />
    </div>
  );
}
