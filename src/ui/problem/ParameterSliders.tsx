import { useMemo, useState } from 'react';
import type { SpecOf } from '../../scene/schema';
import { editScene } from '../state/scene-store';
import { NumberField } from '../widgets/NumberField';
import { shiftsIn, sliderRange } from './slider-range';

export function ParameterSliders({ spec }: { spec: SpecOf<'formula'> }) {
  const shifts = useMemo(() => shiftsIn(spec.text), [spec.text]);
  return Object.entries(spec.parameters).map(([name, value]) => (
    <ParameterSlider
      key={name}
      name={name}
      value={value}
      isShift={shifts.has(name)}
      onChange={(to) =>
        editScene(
          (scene) => ({
            ...scene,
            target: { ...spec, parameters: { ...spec.parameters, [name]: to } },
          }),
          { gesture: `parameter ${name}` },
        )
      }
    />
  ));
}

interface ParameterSliderProps {
  name: string;
  value: number;
  isShift: boolean;
  onChange(value: number): string | null;
}

function ParameterSlider({ name, value, isShift, onChange }: ParameterSliderProps) {
  // The range holds still under a drag, and moves to a value that was typed or falls outside it.
  const [anchor, setAnchor] = useState(value);
  const range = sliderRange(anchor, isShift);
  if (anchor !== value && (value < range.min || value > range.max)) setAnchor(value);

  function commit(typed: number) {
    const refusal = onChange(typed);
    if (!refusal) setAnchor(typed);
    return refusal;
  }

  return (
    <div className="parameter">
      <span className="parameter-name math" title={name}>
        {name}
      </span>
      <input
        type="range"
        aria-label={name}
        {...range}
        value={value}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
      <NumberField label={`Value of ${name}`} value={value} onCommit={commit} />
    </div>
  );
}
