import { create } from 'zustand';
import { useEngine } from './engine-store';
import { useGate } from './gate-store';
import { usePlayback } from './playback-store';

const LONGEST_MS = 2000;

/**
 * On an emulated GPU the first run goes ahead of icons, charts and the target's backdrop, until the
 * stage moves. They would take the same cores, and the browser compiles dozens of shaders for them.
 */
export const useHeadStart = create(() => ({ isOn: true }));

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
