import { Minus, Plus } from 'lucide-react';
import { Button } from '../widgets/Button';
import { NumberField } from '../widgets/NumberField';
import {
  addPoint,
  isEnd,
  isPinned,
  movePoint,
  removePoint,
  type CurveEditing,
} from './curve-points';

interface PointToolsProps {
  editing: CurveEditing;
  report(problem: string | null): void;
}

/** The selected point as typed numbers, and buttons to add and remove points. */
export function PointTools({ editing, report }: PointToolsProps) {
  const { points, rules, selected, select, change, symbol } = editing;
  const added = addPoint(points, rules);

  function add() {
    if (!added) return;
    report(change(added.points));
    select(added.index);
  }

  return (
    <div className="point-tools">
      {selected === null ? (
        <span className="muted">Drag a point to reshape {symbol}.</span>
      ) : (
        <>
          <PointFields editing={editing} index={selected} />
          <Button
            icon={Minus}
            variant="quiet"
            label={`Remove this point of ${symbol}`}
            disabled={isEnd(points, selected)}
            onClick={() => report(change(removePoint(points, selected)))}
          />
        </>
      )}
      <Button
        icon={Plus}
        variant="quiet"
        label={`Add a point to ${symbol}`}
        disabled={!added}
        onClick={add}
      />
    </div>
  );
}

function PointFields({ editing, index }: { editing: CurveEditing; index: number }) {
  const { points, rules, change, symbol, clock } = editing;
  const [time, value] = points[index];
  const byStep = clock === 'step';
  const shown = (at: number) => (byStep ? Math.round(at * rules.divisions) : at);

  function setTime(typed: number) {
    const [before, after] = [shown(points[index - 1][0]), shown(points[index + 1][0])];
    if (typed <= before || typed >= after)
      return `The point must stay between its neighbours, at ${before} and ${after}.`;
    return change(
      movePoint(points, index, [byStep ? typed / rules.divisions : typed, value], rules),
    );
  }

  const setValue = (typed: number) =>
    change(movePoint(points, index, [time, typed], rules))?.replace(/^anneal\S+/, symbol);

  return (
    <span className="point-fields" key={index}>
      <span className={byStep ? 'muted' : 'math'}>{byStep ? 'step' : 'λ'}</span>
      <NumberField
        label={`${byStep ? 'Step' : 'λ'} of the ${symbol} point`}
        value={shown(time)}
        whole={byStep}
        disabled={isEnd(points, index)}
        onCommit={setTime}
      />
      <span className="math">{symbol}</span>
      <NumberField
        label={`Value of the ${symbol} point`}
        value={Number(value.toPrecision(3))}
        disabled={isPinned(points, index, rules)}
        onCommit={setValue}
      />
    </span>
  );
}
