import type { ReactNode } from 'react';
import type { Setting } from './setting';

interface FieldProps {
  /** The id of the input. Its explanation gets `${id}-help`. */
  id: string;
  setting: Pick<Setting, 'label' | 'symbol'>;
  input: ReactNode;
  help: ReactNode;
  problem: string | null;
  children?: ReactNode;
}

/** A setting's name and symbol beside its input, over its explanation. */
export function Field({ id, setting, input, help, problem, children }: FieldProps) {
  return (
    <>
      <div className="field-row">
        <label htmlFor={id}>
          {setting.label} {setting.symbol && <span className="math">{setting.symbol}</span>}
        </label>
        {input}
      </div>
      {children}
      {problem ? (
        <p id={`${id}-help`} className="field-help problem" role="alert">
          {problem}
        </p>
      ) : (
        <p id={`${id}-help`} className="field-help">
          {help}
        </p>
      )}
    </>
  );
}
