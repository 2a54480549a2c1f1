import { useEffect, useState } from 'react';
import { useRun } from '../state/run-store';
import { prefersReducedMotion } from '../state/theme';
import { RACE_SECONDS } from './clock';

/** The share of the race that has played. It starts by itself when a new `race` is ready. */
export function useClock(race: string | null) {
  const [clock, setClock] = useState({ race: null as string | null, share: 0, playing: false });
  if (clock.race !== race) {
    const isStill = race !== null && prefersReducedMotion();
    setClock({ race, share: Number(isStill), playing: race !== null && !isStill });
  }
  const isRunning = useRun(({ suspended }) => !suspended) && clock.playing;
  useEffect(() => {
    if (!isRunning) return undefined;
    let before = performance.now();
    let request = requestAnimationFrame(function tick(now) {
      const passed = Math.max(0, now - before) / 1000 / RACE_SECONDS;
      before = now;
      setClock((old) => {
        const share = Math.min(1, old.share + passed);
        return old.playing ? { ...old, share, playing: share < 1 } : old;
      });
      request = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(request);
  }, [isRunning]);
  return {
    share: clock.share,
    playing: clock.playing,
    seek: (share: number) => setClock({ race, share, playing: false }),
    toggle: () =>
      setClock({
        race,
        share: clock.playing ? clock.share : clock.share % 1,
        playing: !clock.playing,
      }),
  };
}
