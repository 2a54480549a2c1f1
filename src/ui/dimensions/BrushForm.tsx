import { useState } from 'react';
import type { Range } from '../../view/dimensions/axis';
import { shownRange, type Sight } from '../../view/dimensions/sight';
import { formatWithin } from '../../view/dimensions/statistics';
import { clamp, mix } from '../../view/viewport';
import { setBrush, useChoices } from './choices-store';

const STEPS = 50;

/** Brushing without a pointer: a coordinate, and a slider for each end of its range. */
export function BrushForm({ sight }: { sight: Sight }) {
  const brush = useChoices((choices) => choices.brush);
  const [chosen, setAxis] = useState(Math.max(0, brush?.[0].axis ?? 0));
  const axis = chosen < sight.names.length ? chosen : 0;
  const [low, high] = shownRange(sight, axis);
  const range: Range = brush?.find((limit) => limit.axis === axis)?.range ?? [-Infinity, Infinity];

  function move(end: number, step: number) {
    const isOpen = step === end * STEPS;
    const value = isOpen ? (end ? Infinity : -Infinity) : mix(low, high, step / STEPS);
    const moved: Range = end
      ? [Math.min(range[0], value), value]
      : [value, Math.max(range[1], value)];
    setBrush(moved.some(Number.isFinite) ? [{ axis, range: moved }] : null);
  }

  return (
    <>
      <p className="muted">Or drag across any panel. Points are selected while they are inside.</p>
      <select
        aria-label="Coordinate"
        value={axis}
        onChange={({ target }) => setAxis(+target.value)}
      >
        {sight.names.map((name, k) => (
          <option key={k} value={k}>
            {name}
          </option>
        ))}
      </select>
      {['From', 'To'].map((label, end) => (
        <div key={label} className="brush-end">
          <span aria-hidden>{label}</span>
          <input
            type="range"
            aria-label={label}
            aria-valuetext={formatWithin(range[end], high - low)}
            max={STEPS}
            value={Math.round(clamp((range[end] - low) / (high - low), 0, 1) * STEPS)}
            onChange={({ target }) => move(end, target.valueAsNumber)}
          />
          <span aria-hidden>{formatWithin(range[end], high - low)}</span>
        </div>
      ))}
    </>
  );
}
