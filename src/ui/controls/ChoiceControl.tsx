import { useId } from 'react';
import { valueAt } from '../../scene/settings';
import { setSetting, useScene } from '../state/scene-store';
import { Field } from './Field';
import type { ChoiceSetting } from './setting';
import { useProblem } from './use-problem';

interface ChoiceControlProps {
  path: string;
  setting: ChoiceSetting;
  /** Replaces the plain edit. Returns a message to refuse the choice. */
  onChoose?(value: string): string | null;
}

export function ChoiceControl({ path, setting, onChoose }: ChoiceControlProps) {
  const id = useId();
  const scene = useScene((state) => state.scene);
  const [problem, report] = useProblem();
  const value = valueAt(scene, path) as string;
  const choices = setting.choices.filter(
    (choice) => choice.value === value || (choice.applies?.(scene) ?? true),
  );
  const choose = onChoose ?? ((chosen: string) => setSetting(path, chosen));
  const input = (
    <select
      id={id}
      value={value}
      aria-describedby={`${id}-help`}
      onChange={({ target }) => report(choose(target.value))}
    >
      {choices.map((choice) => (
        <option key={choice.value} value={choice.value}>
          {choice.label}
        </option>
      ))}
    </select>
  );
  const help = [setting.help, choices.find((choice) => choice.value === value)?.help].join('\n');
  return <Field id={id} setting={setting} input={input} help={help} problem={problem} />;
}
