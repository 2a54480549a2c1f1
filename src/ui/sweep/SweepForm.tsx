import { Play, Square } from 'lucide-react';
import { useState } from 'react';
import { InputError } from '../../scene/errors';
import type { Scene } from '../../scene/schema';
import { reductions } from '../compare/quick-size';
import { SizeNote } from '../compare/SizeNote';
import { settingName } from '../controls/setting';
import { METHOD_PAGES } from '../methods/method-pages';
import { useScene } from '../state/scene-store';
import { pageOf } from '../targets/target-pages';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import { NumberField } from '../widgets/NumberField';
import { MOST_SEEDS, MOST_VALUES, planSweep, sweepable, type SweepRequest } from './sweep-plan';
import { cancelSweep, startSweep, useSweep } from './sweep-store';

/** The first of these that applies is offered at first: each shows a clear effect. */
const telling = ({ target, method }: Scene) => [
  ...(pageOf(target).sweeps ?? []),
  ...(METHOD_PAGES[method].sweeps ?? []),
];
const BOUNDS: Partial<Record<keyof SweepRequest, [number, number]>> = {
  values: [2, MOST_VALUES],
  seeds: [1, MOST_SEEDS],
};

/** The request as edited, or a fresh one if its setting does not apply to the scene. */
function useRequest(scene: Scene) {
  const options = sweepable(scene);
  const edited = useSweep((sweep) => sweep.request);
  const [chosen] = [edited?.path, ...telling(scene)].flatMap((wanted) =>
    options.filter(({ path }) => path === wanted),
  );
  const [from, to] = chosen.setting.range;
  const request =
    edited?.path === chosen.path
      ? edited
      : { values: 7, seeds: 3, fullSize: false, ...edited, path: chosen.path, from, to };
  return { options, request, setting: chosen.setting };
}

export function SweepForm() {
  const scene = useScene((state) => state.scene);
  const isRunning = useSweep((sweep) => sweep.control !== null);
  const { options, request, setting } = useRequest(scene);
  const [problem, setProblem] = useState<string | null>(null);

  function edit(changes: Partial<SweepRequest>) {
    setProblem(null);
    useSweep.setState({ request: { ...request, ...changes } });
  }

  function choose(index: number) {
    const [from, to] = options[index].setting.range;
    edit({ path: options[index].path, from, to });
  }

  function start() {
    try {
      void startSweep(planSweep(scene, request));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setProblem(error.message.replace(request.path, setting.label));
    }
  }

  const field = (key: 'from' | 'to' | 'values' | 'seeds', label: string) => (
    <label>
      <span className="muted">{label}</span>
      <NumberField
        label={label}
        value={request[key]}
        whole={Boolean(BOUNDS[key] ?? setting.multiple)}
        onCommit={(value) => {
          const bounds = BOUNDS[key];
          if (bounds && !(Number.isInteger(value) && value >= bounds[0] && value <= bounds[1]))
            return `${label} must be a whole number from ${bounds.join(' to ')}.`;
          return edit({ [key]: value });
        }}
      />
    </label>
  );

  return (
    <>
      <div className="sweep-form">
        <label className="sweep-setting">
          <span className="muted">Setting to vary</span>
          <select value={request.path} onChange={({ target }) => choose(target.selectedIndex)}>
            {options.map((option) => (
              <option key={option.path} value={option.path}>
                {settingName(option.setting)}
              </option>
            ))}
          </select>
        </label>
        {field('from', 'From')}
        {field('to', 'To')}
        {field('values', 'Values')}
        {field('seeds', 'Seeds')}
        <Button
          icon={isRunning ? Square : Play}
          variant={isRunning ? 'plain' : 'primary'}
          onClick={isRunning ? cancelSweep : start}
        >
          {isRunning ? 'Cancel' : 'Run sweep'}
        </Button>
      </div>
      <p className="muted">{setting.help}</p>
      <SizeNote
        reductions={reductions(scene, [scene.method])}
        fullSize={request.fullSize}
        onChange={(fullSize) => edit({ fullSize })}
      />
      {problem && <Alert>{problem}</Alert>}
    </>
  );
}
