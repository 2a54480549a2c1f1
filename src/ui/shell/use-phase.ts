import { frameAt } from '../../view/recording';
import { useGate } from '../state/gate-store';
import { usePlayback } from '../state/playback-store';
import { useRun } from '../state/run-store';

/** The phase at the cursor. It is `done` only when the current scene is computed, scored and played. */
export function usePhase(): 'anneal' | 'flow' | 'done' | 'failed' {
  const gate = useGate((state) => state.gate);
  const { run, pending } = useRun();
  return usePlayback(({ cursor }) => {
    if (gate) return gate.reason === 'bad-link' ? 'failed' : 'anneal';
    if (!pending && run?.status === 'failed') return 'failed';
    if (!pending && run?.status === 'done' && cursor >= run.frames.length - 1) return 'done';
    const frame = pending ? pending.frames.at(-1) : frameAt(run, cursor);
    return !frame || frame.phase === 'anneal' ? 'anneal' : 'flow';
  });
}
