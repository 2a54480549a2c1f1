import { frameAt } from '../../view/recording';
import { useRun } from '../state/run-store';

/** The phase at the cursor. It is `done` only when the current scene is computed, scored and played. */
export function usePhase(): 'anneal' | 'flow' | 'done' | 'failed' {
  return useRun(({ hold, run, pending, cursor }) => {
    if (hold) return hold.reason === 'bad-link' ? 'failed' : 'anneal';
    if (!pending && run?.status === 'failed') return 'failed';
    if (!pending && run?.status === 'done' && cursor >= run.frames.length - 1) return 'done';
    const frame = pending ? pending.frames.at(-1) : frameAt(run, cursor);
    return !frame || frame.phase === 'survey' || frame.phase === 'anneal' ? 'anneal' : 'flow';
  });
}
