import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { onNextPicture, pictureInterval, updateWithNextPicture } from './picture-clock';
import { useRun } from './run-store';

const frames = [];
const showFrame = () => frames.splice(0).forEach((callback) => callback(performance.now()));

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('requestAnimationFrame', (callback) => frames.push(callback));
  useRun.setState({ run: null });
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

it('rations pictures during a run on shared cores, and updates first, in a task apart', () => {
  useRun.setState({ run: { status: 'running' } });
  const events = [];
  onNextPicture(() => events.push('draw'));
  updateWithNextPicture(() => events.push('update'));
  showFrame();
  expect(vi.getTimerCount()).toBe(2);
  vi.advanceTimersByTime(pictureInterval() - 1);
  expect(events).toEqual([]);
  vi.advanceTimersByTime(1);
  expect(events).toEqual(['update', 'draw']);
  expect(frames.length + vi.getTimerCount()).toBe(0);
});

it('keeps an update that comes too late for one picture for the next', () => {
  const late = vi.fn();
  useRun.setState({ run: { status: 'running' } });
  onNextPicture(() => updateWithNextPicture(late));
  showFrame();
  vi.runAllTimers();
  expect(late).not.toHaveBeenCalled();
  useRun.setState({ run: { status: 'done' } });
  showFrame();
  vi.runAllTimers();
  expect(late).toHaveBeenCalledOnce();
});
