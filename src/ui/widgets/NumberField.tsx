import { useId, useState } from 'react';
import { InputError } from '../../scene/errors';
import { parseNumber } from '../../scene/settings';

interface NumberFieldProps {
  /** The accessible name. */
  label: string;
  value: number;
  whole?: boolean;
  id?: string;
  disabled?: boolean;
  /** Called on Enter or on leaving the field. Return a message to refuse the number. */
  onCommit(value: number): string | null | void;
}

export function NumberField({ label, value, whole, onCommit, ...rest }: NumberFieldProps) {
  const [draft, setDraft] = useState<{ text: string; over: number; problem?: string } | null>(null);
  const problemId = useId();
  // A value set from elsewhere replaces whatever was half typed.
  const typed = draft?.over === value ? draft : null;

  function commit() {
    if (!typed) return;
    try {
      const problem = onCommit(parseNumber(typed.text, { whole }));
      setDraft(problem ? { ...typed, problem } : null);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setDraft({ ...typed, problem: error.message });
    }
  }

  return (
    <span className="number-field">
      <input
        {...rest}
        type="text"
        autoComplete="off"
        spellCheck={false}
        aria-label={label}
        aria-invalid={Boolean(typed?.problem)}
        aria-describedby={typed?.problem && problemId}
        value={typed?.text ?? String(Number.isInteger(value) ? value : +value.toPrecision(6))}
        onChange={({ target }) => setDraft({ text: target.value, over: value })}
        onBlur={commit}
        onKeyDown={({ key }) => {
          if (key === 'Enter') commit();
          if (key === 'Escape') setDraft(null);
        }}
      />
      {typed?.problem && (
        <span id={problemId} role="alert" className="number-field-problem">
          {typed.problem}
        </span>
      )}
    </span>
  );
}
