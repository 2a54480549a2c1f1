import { Snowflake } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { SCHEDULE_SETTINGS } from '../methods/almc-ode/schedule-settings';
import { PathCosts } from '../path/PathCosts';
import { keepGhost } from '../results/ghost';
import { endPreviews, startPreviews } from '../state/run-controller';
import { editScene, setSetting, useScene } from '../state/scene-store';
import { Button } from '../widgets/Button';
import { ChoiceControl } from './ChoiceControl';
import { MOST_HANDLES, sketch, type CurveEditing } from './curve-points';
import { CurveHandles } from './CurveHandles';
import { SHAPE_PARAMETERS } from './layout';
import { PointTools } from './PointTools';
import {
  freeze,
  scheduleCurve,
  withCurve,
  type CurvePoint,
  type ScheduleName,
} from './schedule-curve';
import './schedule.css';
import { SchedulePlot } from './SchedulePlot';
import { SettingControl } from './SettingControl';
import { useChosen } from './use-chosen';
import { useProblem } from './use-problem';
import { axisFor, suitsLogAxis, type ValueAxis } from './value-axis';

/** λ or δ: a named shape, its plot with points to drag, and the shape's own numbers. */
export function ScheduleEditor({ name }: { name: ScheduleName }) {
  const id = `anneal.${name}` as const;
  const setting = SCHEDULE_SETTINGS[`${id}.shape`];
  const scene = useScene((state) => state.scene);
  const { shape, points: saved } = scene.anneal[name];
  const { chosen, final } = useChosen(scene);
  const curve = useMemo(() => scheduleCurve(scene, name, chosen), [scene, name, chosen]);
  const [problem, report] = useProblem();
  const [selected, select] = useState<number | null>(null);
  const [logChoice, setLogChoice] = useState<boolean | null>(null);
  // The axis must hold still under a drag, and keep its kind when a shape turns custom.
  const [heldAxis, holdAxis] = useState<ValueAxis | null>(null);
  const log = name === 'delta' || (logChoice ?? suitsLogAxis(curve.values));
  const axis = heldAxis ?? axisFor(name, curve, log);

  // Previews last as long as the drag, even if the editor goes away under it.
  const isDragged = heldAxis !== null;
  useEffect(() => (isDragged ? endPreviews : undefined), [isDragged]);

  function onDrag(held: ValueAxis | null) {
    if (held) startPreviews();
    holdAxis(held);
  }

  const isAdaptive = shape === 'adaptive';
  let points: CurvePoint[] = [];
  if (shape === 'custom' && saved.length <= MOST_HANDLES) points = saved;
  else if (!isAdaptive) points = sketch(curve.values, axis);

  const editing: CurveEditing = {
    symbol: setting.symbol,
    clock: curve.clock,
    rules: { divisions: curve.divisions, rising: name === 'lambda' },
    points,
    selected: selected !== null && selected < points.length ? selected : null,
    select,
    change(changed) {
      setLogChoice(log);
      keepGhost();
      return editScene((old) => withCurve(old, name, changed), { gesture: id });
    },
  };
  const freezeRun = () => editScene((old) => (chosen ? freeze(old, name, chosen) : old));

  function chooseShape(next: string) {
    select(null);
    setLogChoice(null);
    keepGhost();
    // Points placed earlier come back. Otherwise a custom curve starts from what is on show.
    if (next === 'custom' && saved.length === 2) {
      if (!isAdaptive) return editing.change(points);
      if (final) return freezeRun();
    }
    return setSetting(`${id}.shape`, next);
  }

  return (
    <div className={`control schedule ${name}`} data-control={id}>
      <ChoiceControl path={`${id}.shape`} setting={setting} onChoose={chooseShape} />
      <div className="schedule-plot" data-stale={isAdaptive && !final}>
        <SchedulePlot symbol={setting.symbol} curve={curve} axis={axis}>
          {(pixels) =>
            !isAdaptive && <CurveHandles {...{ editing, pixels, axis, report, onDrag }} />
          }
        </SchedulePlot>
        {name === 'lambda' && (
          <button type="button" className="axis-switch" onClick={() => setLogChoice(!log)}>
            {log ? 'log axis' : 'linear axis'}
          </button>
        )}
      </div>
      {isAdaptive ? (
        <div className="field-row">
          <span className="muted">
            {final ? `It chose ${curve.divisions} steps.` : 'Chosen as it runs.'}
          </span>
          <Button
            icon={Snowflake}
            label="Keep what it chose, as a curve that you can edit"
            disabled={!final}
            onClick={() => report(freezeRun())}
          >
            Freeze
          </Button>
        </div>
      ) : (
        <PointTools editing={editing} report={report} />
      )}
      {problem && (
        <p className="field-help problem" role="alert">
          {problem}
        </p>
      )}
      {name === 'lambda' && (
        <PathCosts onBalance={() => (select(null), setLogChoice(null))} report={report} />
      )}
      {SHAPE_PARAMETERS[id].map((path) => (
        <SettingControl key={path} path={path} />
      ))}
    </div>
  );
}
