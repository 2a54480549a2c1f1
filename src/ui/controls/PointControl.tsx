import { useId, useState } from 'react';
import { InputError } from '../../scene/errors';
import { parseNumber, valueAt } from '../../scene/settings';
import { setSetting, useScene } from '../state/scene-store';
import { Field } from './Field';
import type { PointSetting } from './setting';

/** "1 2", "1; 2" and "(1, 2)" are two coordinates. "1,2" is one, with a decimal comma. */
const parseCoordinates = (text: string) =>
  text
    .split(/,\s|[\s;()[\]]/)
    .filter(Boolean)
    .map((coordinate) => parseNumber(coordinate));

export function PointControl({ path, setting }: { path: string; setting: PointSetting }) {
  const id = useId();
  const saved = useScene(({ scene }) => (valueAt(scene, path) as number[]).join(' '));
  const [draft, setDraft] = useState<{ text: string; over: string; problem?: string } | null>(null);
  const typed = draft?.over === saved ? draft : null;

  function commit() {
    if (!typed) return;
    try {
      const problem = setSetting(path, parseCoordinates(typed.text));
      setDraft(problem ? { ...typed, problem: problem.replace(path, setting.label) } : null);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setDraft({ ...typed, problem: error.message });
    }
  }

  const input = (
    <input
      id={id}
      type="text"
      autoComplete="off"
      placeholder="the origin"
      value={typed?.text ?? saved}
      aria-invalid={Boolean(typed?.problem)}
      aria-describedby={`${id}-help`}
      onChange={({ target }) => setDraft({ text: target.value, over: saved })}
      onBlur={commit}
      onKeyDown={({ key }) => {
        if (key === 'Enter') commit();
        if (key === 'Escape') setDraft(null);
      }}
    />
  );
  const problem = typed?.problem ?? null;
  return <Field id={id} setting={setting} input={input} help={setting.help} problem={problem} />;
}
