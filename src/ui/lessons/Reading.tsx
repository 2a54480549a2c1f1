import { useMemo } from 'react';
import { RunCharts } from '../results/RunCharts';
import { useCurrentFrame, useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { isFinished, type Finished, type Step } from './lesson';
import { Prose } from './Prose';

/** The step's numbers, from the run on screen. */
export function Reading({ step }: { step: Step }) {
  const shown = useRun((state) => state.run);
  const scene = useScene((state) => state.scene);
  // For a moment after a change of step, the run on screen is still the last step's.
  const run = shown?.scene.method === step.scene.method && hasTarget(shown, step) ? shown : null;
  const finished = run && isFinished(run) ? run : null;
  const text = useMemo(() => finished && step.reading(finished), [finished, step]);
  const hasFailed = run?.status === 'failed';
  return (
    <>
      <p className="lesson-reading" aria-busy={!hasFailed && finished?.scene !== scene}>
        {text && <Prose text={text} />}
        {!text && (hasFailed ? 'This run stopped early. Undo brings back the last.' : 'Measuring…')}
        {finished && step.atPlayhead && <AtPlayhead run={finished} read={step.atPlayhead} />}
      </p>
      {run && step.charts && <RunCharts run={run} only={step.charts} />}
    </>
  );
}

const hasTarget = ({ scene }: Pick<Finished, 'scene'>, step: Step) =>
  scene.target.kind === step.scene.target.kind;

function AtPlayhead({ run, read }: { run: Finished; read: NonNullable<Step['atPlayhead']> }) {
  const frame = useCurrentFrame();
  return (
    <span className="lesson-playhead">{frame && <Prose text={read(frame, run) ?? ''} />}</span>
  );
}
