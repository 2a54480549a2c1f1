import { Button } from '../widgets/Button';

interface SegmentsProps<Value> {
  label: string;
  options: [value: NoInfer<Value>, text: string][];
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

/** A row of buttons of which one is pressed. */
export function Segments<Value>({ label, options, value, onChange }: SegmentsProps<Value>) {
  return (
    <div className="segments" role="group" aria-label={label}>
      {options.map(([option, text], index) => (
        <Button
          key={index}
          variant="quiet"
          aria-pressed={option === value}
          onClick={() => onChange(option)}
        >
          {text}
        </Button>
      ))}
    </div>
  );
}
