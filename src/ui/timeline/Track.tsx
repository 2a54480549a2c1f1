import { memo, type PointerEvent } from 'react';
import { METHODS } from '../../methods/methods';
import type { Phase } from '../../sampler/run-types';
import { frameAt, isResampling, type Run } from '../../view/recording';
import { cursorAtPosition, phaseSpans, positionAtCursor } from '../../view/timing';
import { clamp } from '../../view/viewport';
import { lastIndex, seek } from '../state/playback';
import { latestRun, useRun } from '../state/run-store';
import { useScene } from '../state/scene-store';
import { stepWithKey } from './keys';

const MOST_MARKS = 120;
const MARK_REACH = 5;

const PHASE_COLOURS: Record<Phase, string> = {
  survey: 'var(--density)',
  anneal: 'var(--particles)',
  flow: 'var(--samples)',
  chain: 'var(--samples)',
};

const percent = (share: number) => `${100 * share}%`;

/** One scrubber over every phase. The pale bar is how far the run has been computed. */
export function Track() {
  const run = useRun((state) => state.run);
  const computed = useRun((state) =>
    positionAtCursor(latestRun(state) ?? { frames: [] }, Infinity),
  );
  const cursor = useRun((state) => state.cursor);
  const position = run ? positionAtCursor(run, cursor) : 0;
  const frame = frameAt(run, cursor);
  const scene = useScene((state) => state.scene);
  const spans = phaseSpans(run?.phases ?? METHODS[scene.method].phases(scene));
  const colours = spans.map(
    ({ phase, from, to }) => `${PHASE_COLOURS[phase]} ${percent(from)} ${percent(to)}`,
  );

  function scrub({ currentTarget, clientX, pointerId }: PointerEvent) {
    if (!run || !currentTarget.hasPointerCapture(pointerId)) return;
    const { left, width } = currentTarget.getBoundingClientRect();
    const wanted = cursorAtPosition(run, clamp((clientX - left) / width, 0, 1));
    // A resampling mark or the end catches the cursor, or it would be hard to stop on.
    const step = Math.round(wanted);
    const pixelsAway = Math.abs(left + width * positionAtCursor(run, step) - clientX);
    const catches = isResampling(run.frames[step]) || step === lastIndex();
    seek(catches && pixelsAway < MARK_REACH ? step : wanted);
  }

  const fill = (share: number) => ({
    background: `linear-gradient(90deg, ${colours.join()})`,
    clipPath: `inset(0 ${percent(1 - share)} 0 0)`,
  });
  return (
    <div
      className="track"
      role="slider"
      tabIndex={0}
      aria-label="Time"
      aria-valuemin={0}
      aria-valuemax={lastIndex()}
      aria-valuenow={Math.floor(cursor)}
      aria-valuetext={frame ? `${frame.phase} step ${frame.step}` : 'no run'}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        scrub(event);
      }}
      onPointerMove={scrub}
      onKeyDown={(event) => stepWithKey(event.key, true) && event.preventDefault()}
    >
      <div className="track-names">
        {spans.map(({ phase, title, from, to }) => (
          <span key={phase} style={{ width: percent(to - from) }}>
            <b>{title}</b> {frame?.phase === phase && `step ${frame.step}`}
          </span>
        ))}
      </div>
      <div className="track-bar">
        <div className="track-computed" style={fill(computed)} />
        <div style={fill(position)} />
        {run && <ResamplingMarks run={run} />}
        <i className="track-thumb" style={{ left: percent(position) }} />
      </div>
    </div>
  );
}

const ResamplingMarks = memo(function ResamplingMarks({ run }: { run: Run }) {
  const { frames } = run;
  const marked = frames.flatMap((frame, index) => (isResampling(frame) ? [index] : []));
  const stride = Math.ceil(marked.length / MOST_MARKS);
  return marked
    .filter((_, rank) => rank % stride === 0)
    .map((index) => (
      <i
        key={index}
        className="track-mark"
        title={`Resampled after step ${frames[index].step}`}
        style={{ left: percent(positionAtCursor(run, index)) }}
      />
    ));
});
