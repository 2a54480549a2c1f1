import '../compare/side-view.css';
import '../results/results.css';
import { setView } from '../state/layout-store';
import { loadScene, useScene } from '../state/scene-store';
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
          <div className="sweep-charts">
            {measures.map((measure) => (
              <SweepChart key={measure.name} onLoad={load} {...{ plan, points, measure }} />
            ))}
          </div>
          <p className="muted">
            Each dot is one seed, and the line is their median. Click a dot to load that run.
            {isOutdated && <strong> The scene has changed since this sweep was run.</strong>}
            {failure && ` A cross is a run that failed. At ${failure.value}: ${failure.error}`}
          </p>
          <SweepTable onLoad={load} {...{ plan, points, measures }} />
        </>
      ) : (
        <p className="nothing-yet">
          A sweep runs this scene across a range of one setting, and plots how well the modes are
          covered at each value.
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
