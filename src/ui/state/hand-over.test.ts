import { expect, it } from 'vitest';
import { afterUpdate } from './hand-over';

const framesTo = (last, steps) =>
  Array.from({ length: last + 1 }, (_, step) => ({
    phase: 'anneal',
    step,
    progress: step / steps,
  }));
const shown = {
  run: { id: 1, status: 'done', frames: framesTo(10, 10) },
  cursor: 5,
  playing: false,
};
const running = (last) => ({ id: 2, status: 'running', frames: framesTo(last, 40) });

it('keeps the old run on show until the new one reaches the same place', () => {
  const early = running(19);
  expect(afterUpdate(shown, early, 'place', false).changes).toEqual({ pending: early });
  const { changes } = afterUpdate(shown, running(25), 'place', false);
  expect(changes).toMatchObject({ cursor: 20, playing: false, pending: null });
});

it('plays a loaded scene from its start', () => {
  const next = afterUpdate(shown, running(1), 'start', false);
  expect(next).toMatchObject({ changes: { cursor: 0, playing: true }, opening: 'place' });
});

it('with reduced motion plays nothing, and shows the end when there is one', () => {
  const run = running(40);
  const first = afterUpdate(shown, run, 'start', true);
  expect(first.changes).toMatchObject({ cursor: 0, playing: false });
  const last = afterUpdate(first.changes, { ...run, status: 'done' }, first.opening, true);
  expect(last.changes).toMatchObject({ cursor: 40, playing: false });
});
