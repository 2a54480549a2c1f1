import { settingName } from '../controls/setting';
import { NumberField } from '../widgets/NumberField';
import { MOST_VALUES, type AxisRequest, type sweepable } from './sweep-plan';

export type Option = ReturnType<typeof sweepable>[number];

/** A setting over its useful range. */
export const wholeRange = ({ path, setting }: Option, values: number): AxisRequest => ({
  path,
  from: setting.range[0],
  to: setting.range[1],
  values,
});

interface SweepFieldProps {
  label: string;
  /** Tells the second setting's fields from the first's, for a screen reader. */
  prefix?: string;
  value: number;
  whole?: boolean;
  /** Makes it a count. */
  bounds?: [number, number];
  onChange(value: number): void;
}

export function SweepField({
  label,
  prefix = '',
  value,
  whole,
  bounds,
  onChange,
}: SweepFieldProps) {
  function commit(typed: number) {
    if (bounds && !(Number.isInteger(typed) && typed >= bounds[0] && typed <= bounds[1]))
      return `${label} must be a whole number from ${bounds.join(' to ')}.`;
    return onChange(typed);
  }
  return (
    <label>
      <span className="muted">{label}</span>
      <NumberField
        label={prefix + label}
        value={value}
        whole={whole || Boolean(bounds)}
        onCommit={commit}
      />
    </label>
  );
}

interface AxisFieldsProps {
  title: string;
  prefix?: string;
  options: Option[];
  axis: AxisRequest;
  onChange(axis: AxisRequest): void;
}

/** Which setting to vary, and over what values. */
export function AxisFields({ title, prefix, options, axis, onChange }: AxisFieldsProps) {
  const whole = options.some(({ path, setting }) => path === axis.path && setting.multiple);
  const field = (key: 'from' | 'to' | 'values') => ({
    prefix,
    whole,
    value: axis[key],
    onChange: (value: number) => onChange({ ...axis, [key]: value }),
  });
  return (
    <>
      <label className="sweep-setting">
        <span className="muted">{title}</span>
        <select
          value={axis.path}
          onChange={({ target }) =>
            onChange(wholeRange(options[target.selectedIndex], axis.values))
          }
        >
          {options.map(({ path, setting }) => (
            <option key={path} value={path}>
              {settingName(setting)}
            </option>
          ))}
        </select>
      </label>
      <SweepField label="From" {...field('from')} />
      <SweepField label="To" {...field('to')} />
      <SweepField label="Values" bounds={[2, MOST_VALUES]} {...field('values')} />
    </>
  );
}
