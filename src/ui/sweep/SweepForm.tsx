import { Grid2x2, Play, Square, X } from 'lucide-react';
import { useState } from 'react';
import { InputError } from '../../scene/errors';
import type { Scene } from '../../scene/schema';
import { reductions } from '../compare/quick-size';
import { SizeNote } from '../compare/SizeNote';
import { METHOD_PAGES } from '../methods/method-pages';
import { useScene } from '../state/scene-store';
import { pageOf } from '../targets/target-pages';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import { AxisFields, SweepField, wholeRange, type Option } from './AxisFields';
import {
  MOST_SEEDS,
  planSweep,
  sweepable,
  type AxisRequest,
  type SweepRequest,
} from './sweep-plan';
import { cancelSweep, startSweep, useSweep } from './sweep-store';

const VALUES = { first: 7, second: 4 };

/** The axis as edited, or else the first setting that applies and shows a clear effect. */
function axisAmong(options: Option[], scene: Scene, edited: AxisRequest | null, values: number) {
  const telling = [pageOf(scene.target), METHOD_PAGES[scene.method]].flatMap(
    (at) => at.sweeps ?? [],
  );
  const [chosen = options[0]] = [edited?.path, ...telling].flatMap((wanted) =>
    options.filter(({ path }) => path === wanted),
  );
  return edited?.path === chosen.path ? edited : wholeRange(chosen, edited?.values ?? values);
}

function useRequest(scene: Scene) {
  const options = sweepable(scene);
  const edited = useSweep((sweep) => sweep.request);
  const first = axisAmong(options, scene, edited, VALUES.first);
  const others = options.filter(({ path }) => path !== first.path);
  const offered =
    others.length > 0 ? axisAmong(others, scene, edited?.second ?? null, VALUES.second) : undefined;
  const second = edited?.second && offered;
  const request: SweepRequest = { seeds: 3, fullSize: false, ...edited, ...first, second };
  return { options, others, offered, request };
}

export function SweepForm() {
  const scene = useScene((state) => state.scene);
  const isRunning = useSweep((sweep) => sweep.control !== null);
  const { options, others, offered, request } = useRequest(scene);
  const { second } = request;
  const chosen = [request, second].flatMap((axis) =>
    options.filter(({ path }) => path === axis?.path),
  );
  const [problem, setProblem] = useState<string | null>(null);

  function edit(changes: Partial<SweepRequest>) {
    setProblem(null);
    useSweep.setState({ request: { ...request, ...changes } });
  }

  function start() {
    try {
      void startSweep(planSweep(scene, request));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setProblem(
        chosen.reduce(
          (text, { path, setting }) => text.replace(path, setting.label),
          error.message,
        ),
      );
    }
  }

  return (
    <>
      <div className="sweep-form">
        <AxisFields title="Setting to vary" options={options} axis={request} onChange={edit} />
        <SweepField
          label="Seeds"
          value={request.seeds}
          bounds={[1, MOST_SEEDS]}
          onChange={(seeds) => edit({ seeds })}
        />
        <Button
          icon={isRunning ? Square : Play}
          variant={isRunning ? 'plain' : 'primary'}
          onClick={isRunning ? cancelSweep : start}
        >
          {isRunning ? 'Cancel' : 'Run sweep'}
        </Button>
      </div>
      {offered && (
        <div className="sweep-form">
          {second && (
            <AxisFields
              title="Second setting"
              prefix="Second setting: "
              options={others}
              axis={second}
              onChange={(axis) => edit({ second: axis })}
            />
          )}
          <Button
            icon={second ? X : Grid2x2}
            variant="quiet"
            onClick={() => edit({ second: second ? undefined : offered })}
          >
            {second ? 'One setting only' : 'Add a second setting'}
          </Button>
        </div>
      )}
      {chosen.map(({ path, setting }) => (
        <p key={path} className="muted">
          {second && `${setting.label}: `}
          {setting.help}
        </p>
      ))}
      <SizeNote
        reductions={reductions(scene, [scene.method])}
        fullSize={request.fullSize}
        onChange={(fullSize) => edit({ fullSize })}
      />
      {problem && <Alert>{problem}</Alert>}
    </>
  );
}
