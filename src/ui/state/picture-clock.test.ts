import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { onNextPicture, pictureInterval, rationed } from './picture-clock';
import { writeRun } from './run-store';

const frames = [];
const showFrame = () => frames.splice(0).forEach((callback) => callback(performance.now()));

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('requestAnimationFrame', (callback) => frames.push(callback));
  writeRun({ run: null, engine: null });
  onNextPicture(() => {});
  showFrame();
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

it('draws with the screen when nothing is computing, and then rests', () => {
  const draw = vi.fn();
  onNextPicture(draw);
  onNextPicture(draw);
  showFrame();
  expect(draw).toHaveBeenCalledOnce();
  expect(frames.length + vi.getTimerCount()).toBe(0);
});

it('rations pictures and progress during a run on shared cores, but not its end', () => {
  writeRun({ run: { status: 'running' }, engine: { hardware: 'software-adapter' } });
  const shown = [];
  const update = rationed(({ id }) => shown.push(id), new AbortController().signal);
  update({ id: 1, status: 'running' });
  update({ id: 2, status: 'running' });
  vi.advanceTimersByTime(pictureInterval() - 1);
  showFrame();
  expect(shown).toEqual([]);
  vi.advanceTimersByTime(1);
  showFrame();
  update({ id: 3, status: 'done' });
  expect(shown).toEqual([2, 3]);
});

it('rations nothing on a real GPU', () => {
  writeRun({ run: { status: 'running' }, engine: { hardware: 'gpu' } });
  const show = vi.fn();
  rationed(show, new AbortController().signal)({ status: 'running' });
  expect(show).toHaveBeenCalledOnce();
});
