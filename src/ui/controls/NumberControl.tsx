import { scaleLinear, scaleLog } from 'd3-scale';
import { useId, type KeyboardEvent } from 'react';
import { valueAt } from '../../scene/settings';
import { formatNumber } from '../../view/format';
import { clamp } from '../../view/viewport';
import { setSetting, useScene } from '../state/scene-store';
import { NumberField } from '../widgets/NumberField';
import { Field } from './Field';
import { settingName, tidy, type NumberSetting } from './setting';
import { useProblem } from './use-problem';

const NOTCHES = 200;
const NOTCHES_PER_KEY = 4;
const KEY_DIRECTIONS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
};

export function NumberControl({ path, setting }: { path: string; setting: NumberSetting }) {
  const id = useId();
  const value = useScene(({ scene }) => setting.shown?.(scene) ?? (valueAt(scene, path) as number));
  const [problem, report] = useProblem();
  const scale = (setting.log ? scaleLog : scaleLinear)(setting.range, [0, NOTCHES]);
  const notch = Math.round(scale(clamp(value, ...setting.range)));
  const valueOf = (at: number) => tidy(setting, scale.invert(at), setting.log ? 2 : 3);

  // Several notches can round to one value, where the browser's own step would never leave it.
  function stepByKey(event: KeyboardEvent) {
    const direction = KEY_DIRECTIONS[event.key];
    if (!direction) return;
    event.preventDefault();
    let at = notch;
    do at = clamp(at + direction * NOTCHES_PER_KEY, 0, NOTCHES);
    while (valueOf(at) === value && at > 0 && at < NOTCHES);
    if ((valueOf(at) - value) * direction > 0) report(setSetting(path, valueOf(at)));
  }

  const input = (
    <NumberField
      id={id}
      label={settingName(setting)}
      value={value}
      whole={Boolean(setting.multiple)}
      onCommit={(typed) => setSetting(path, typed)?.replace(path, setting.label)}
    />
  );
  return (
    <Field id={id} setting={setting} input={input} help={setting.help} problem={problem}>
      <input
        type="range"
        max={NOTCHES}
        value={notch}
        aria-label={settingName(setting)}
        aria-valuetext={formatNumber(value)}
        aria-describedby={`${id}-help`}
        onChange={({ target }) => report(setSetting(path, valueOf(target.valueAsNumber)))}
        onKeyDown={stepByKey}
      />
    </Field>
  );
}
