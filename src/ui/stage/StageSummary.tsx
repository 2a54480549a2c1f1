import { coordinateNames, isTraced } from '../../view/coordinates';
import { axesFor } from '../../view/figure';
import { formatCount } from '../../view/format';
import type { Run } from '../../view/recording';
import type { StageOptions } from '../../view/stage-options';
import { captionOf } from '../../view/words';
import { useCurrentFrame, useRun } from '../state/run-store';
import { useStage } from '../state/stage-store';

function pictureInWords({ scene: { target, samples } }: Run, axes: StageOptions['axes']): string {
  const all = coordinateNames(target);
  const dimension = all.length;
  const names = axesFor(dimension, axes).slice(0, dimension);
  return isTraced(target)
    ? `Overlaid traces of a field with ${dimension} sites, coloured by phase.`
    : `A scatter plot in ${names.map((k) => all[k]).join(' and ')} of a run for ${formatCount(samples)} samples.`;
}

/** The stage in words. It is announced when a phase begins or the cursor rests, not at every step. */
export function StageSummary() {
  const run = useRun((state) => state.run);
  const axes = useStage((state) => state.axes);
  const playing = useRun((state) => state.playing);
  const frame = useCurrentFrame();
  const { title, text, readings } = captionOf(run, frame);
  const verdict = frame === run?.frames.at(-1) ? (run?.score?.verdict.text ?? '') : '';
  const now =
    playing && !verdict
      ? `Playing the ${frame?.phase ?? 'run'}.`
      : `${title}. ${text} ${readings.map((reading) => `${reading}. `).join('')}${verdict}`;
  return (
    <div className="visually-hidden">
      <p id="stage-summary">
        {run && pictureInWords(run, axes)} <span aria-live="polite">{now}</span>
      </p>
      <p id="stage-keys">
        Enter picks the next point. Plus and minus zoom, Shift with an arrow pans, and 0 resets.
      </p>
    </div>
  );
}
