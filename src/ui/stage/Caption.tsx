import { captionOf } from '../../view/words';
import { useCurrentFrame, useRun } from '../state/run-store';

/** One line on what is happening now. */
export function Caption() {
  const run = useRun((state) => state.run);
  const frame = useCurrentFrame();
  const isHeld = useRun(({ hold }) => hold !== null && hold.reason !== 'starting');
  const { title, text, readings } = captionOf(run, frame);
  if (isHeld) return <p className="caption">Nothing has been computed.</p>;
  return (
    <p className="caption">
      <span className="caption-text">
        <strong className={frame?.phase}>{title}.</strong> {text}
      </span>
      <span className="caption-readings">
        {readings.map((reading, i) => (
          <span key={i}>{reading} </span>
        ))}
      </span>
    </p>
  );
}
