import { useEffect, useId, useRef, type ReactNode } from 'react';
import type { Span } from '../../targets/formula/errors';
import { useEditing } from './editing-store';

interface FormulaFieldProps {
  text: string;
  error: Span | null;
  onChange(text: string): void;
  /** On Enter, and on leaving the field. */
  onFinish(): void;
  /** Shown beside the label. */
  children: ReactNode;
}

/** A text area over a copy of its text. The copy gives it its height, and marks the error. */
export function FormulaField({ text, error, onChange, onFinish, children }: FormulaFieldProps) {
  const id = useId();
  const area = useRef<HTMLTextAreaElement>(null);
  const wantsFocus = useEditing((state) => state.focusFormula);
  useEffect(() => {
    if (!wantsFocus) return;
    area.current?.focus();
    area.current?.select();
    useEditing.setState({ focusFormula: false });
  }, [wantsFocus]);

  const { start, end } = error ?? { start: text.length, end: text.length };
  return (
    <div>
      <div className="formula-label">
        <label htmlFor={id}>
          Log density <span className="muted">up to a constant</span>
        </label>
        {children}
      </div>
      <div className="formula-field">
        <div className="formula-layers">
          <div className="formula-copy" aria-hidden>
            {text.slice(0, start)}
            {error && <mark>{text.slice(start, end)}</mark>}
            {text.slice(end)}{' '}
          </div>
          <textarea
            ref={area}
            id={id}
            rows={3}
            value={text}
            spellCheck={false}
            autoCapitalize="off"
            autoCorrect="off"
            aria-invalid={error !== null}
            aria-describedby={error ? 'formula-problem' : undefined}
            onChange={({ target }) => onChange(target.value)}
            onBlur={onFinish}
            onKeyDown={(event) => {
              // Within an unfinished formula, Enter starts a new line.
              if (event.key !== 'Enter' || event.shiftKey || error) return;
              event.preventDefault();
              onFinish();
            }}
          />
        </div>
      </div>
    </div>
  );
}
