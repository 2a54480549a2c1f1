import { create } from 'zustand';
import { useEngine } from './engine-store';
import { useGate } from './gate-store';
import { usePlayback } from './playback-store';

const LONGEST_MS = 2000;

/**
 * On an emulated GPU the first run goes ahead of icons, charts and the target's backdrop and exact
 * answers, until the stage moves. They would take the same cores, and the browser compiles dozens of
 * shaders to draw them.
 */
export const useHeadStart = create(() => ({ isOn: true }));

export function afterHeadStart(): Promise<void> {
  return new Promise((resolve) => {
    if (!useHeadStart.getState().isOn) return resolve();
    const stop = useHeadStart.subscribe(() => {
      stop();
      resolve();
    });
  });
}

export function watchHeadStart(): void {
  function check() {
    const { engine } = useEngine.getState();
    const { gate } = useGate.getState();
    const mayBeEmulated = !engine || (engine.kind === 'gpu' && engine.software);
    const willRun = !gate || gate.reason === 'starting';
    if (!mayBeEmulated || !willRun || usePlayback.getState().cursor > 0) end();
  }

  function end() {
    clearTimeout(timer);
    stops.forEach((stop) => stop());
    useHeadStart.setState({ isOn: false });
  }

  const timer = setTimeout(end, LONGEST_MS);
  const stops = [useEngine, useGate, usePlayback].map((store) => store.subscribe(check));
}
