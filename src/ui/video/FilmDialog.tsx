import { Download } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { formatNumber } from '../../view/format';
import { download } from '../share/download';

import { pause } from '../state/playback';
import { Alert } from '../widgets/Alert';
import { Button } from '../widgets/Button';
import { Dialog } from '../widgets/Dialog';
import type { Offer } from './offered-film';
import { FRAME_RATE, storyboard } from './storyboard';
import './video.css';

const HEIGHTS = [360, 720, 1080];
const SPEEDS = [0.25, 0.5, 1, 2, 4];

export function FilmDialog({ subject, film, onClose }: Offer & { onClose(): void }) {
  const [height, setHeight] = useState(720);
  const [speed, setSpeed] = useState(1);
  const [done, setDone] = useState<number | null>(null);
  const [outcome, setOutcome] = useState<File | Error | null>(null);
  const job = useRef<AbortController>(null);
  useEffect(() => () => job.current?.abort(), []);
  const moments = film ? storyboard(film, speed) : [];
  const isBusy = done !== null;

  async function record() {
    if (!film) return;
    const { signal } = (job.current = new AbortController());
    pause();
    setOutcome(null);
    setDone(0);
    try {
      const { encodeVideo } = await import('./encode-video');
      const file = await encodeVideo({ film, moments, height, signal, onProgress: setDone });
      download(file.name, file);
      setOutcome(file);
    } catch (error) {
      if (!signal.aborted) setOutcome(error as Error);
    }
    setDone(null);
  }

  return (
    <Dialog title="Export a video" onClose={onClose}>
      <p>{subject}</p>
      <fieldset className="video-row" disabled={isBusy}>
        <label>
          Size{' '}
          <select value={height} onChange={({ target }) => setHeight(Number(target.value))}>
            {HEIGHTS.map((pixels) => (
              <option key={pixels} value={pixels}>{`${(pixels * 16) / 9} × ${pixels}`}</option>
            ))}
          </select>
        </label>
        <label>
          Speed{' '}
          <select value={speed} onChange={({ target }) => setSpeed(Number(target.value))}>
            {SPEEDS.map((factor) => (
              <option key={factor} value={factor}>{`${factor}×`}</option>
            ))}
          </select>
        </label>
      </fieldset>
      <div className="video-row">
        {isBusy && <progress aria-label="Frames drawn" value={done} max={moments.length} />}
        <span className="muted">
          {isBusy ? `Frame ${done} of ${moments.length}` : describeLength(moments.length)}
        </span>
        <Button
          icon={isBusy ? undefined : Download}
          variant={isBusy ? 'plain' : 'primary'}
          disabled={!isBusy && moments.length === 0}
          onClick={isBusy ? () => job.current?.abort() : record}
        >
          {isBusy ? 'Cancel' : 'Export video'}
        </Button>
      </div>
      {outcome instanceof Error && <Alert>No video was made. {outcome.message}</Alert>}
      {outcome instanceof File && (
        <Alert tone="info">
          Saved as {outcome.name}, {formatNumber(outcome.size / 1e6, 2)} MB.
        </Alert>
      )}
    </Dialog>
  );
}

const describeLength = (pictures: number) =>
  pictures === 0
    ? 'A video needs a run that has been computed to its end.'
    : `${formatNumber(pictures / FRAME_RATE, 2)} s at ${FRAME_RATE} frames a second`;
