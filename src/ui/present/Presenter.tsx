import { ChevronLeft, ChevronRight, ListOrdered, Minimize } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useLayout } from '../state/layout-store';
import { Button } from '../widgets/Button';
import { click } from './clicker';
import { releaseSpan } from './play-span';
import './presenter.css';
import { stopPresenting } from './presenting';

const toggleAlgorithm = () => useLayout.setState(({ algorithm }) => ({ algorithm: !algorithm }));

const ACTIONS: Record<string, (() => void) | undefined> = {
  pagedown: () => click(1),
  arrowright: () => click(1),
  arrowdown: () => click(1),
  pageup: () => click(-1),
  arrowleft: () => click(-1),
  arrowup: () => click(-1),
  a: toggleAlgorithm,
  escape: stopPresenting,
  // A clicker's "start the show" button sends F5, which would reload the page.
  f5: () => {},
};
const BLANK_KEYS = ['b', '.'];

/** A control in focus keeps the arrows and letters. Paging always belongs to the clicker. */
const belongsToControl = ({ key, target }: KeyboardEvent) =>
  !/^(Page|F5)/.test(key) &&
  target instanceof Element &&
  target.closest(
    key.startsWith('Arrow')
      ? 'input, select, textarea, .control [tabindex]'
      : 'input[type="text"], select, textarea',
  ) !== null;

/** Mounted while presenting: the clicker's keys, the blank screen, and a bar for the mouse. */
export function Presenter() {
  const [isBlank, setBlank] = useState(false);
  const algorithm = useLayout((layout) => layout.algorithm);

  useEffect(() => {
    function onKey(event: KeyboardEvent) {
      const key = event.key.toLowerCase();
      if (event.ctrlKey || event.metaKey || event.altKey || belongsToControl(event)) return;
      if (document.querySelector('dialog[open]')) return;
      if (!ACTIONS[key] && !BLANK_KEYS.includes(key)) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.repeat) return;
      if (isBlank || BLANK_KEYS.includes(key)) setBlank(!isBlank);
      else ACTIONS[key]?.();
    }
    addEventListener('keydown', onKey, true);
    return () => removeEventListener('keydown', onKey, true);
  }, [isBlank]);

  useEffect(() => {
    const onChange = () => document.fullscreenElement || stopPresenting();
    document.addEventListener('fullscreenchange', onChange);
    return () => {
      document.removeEventListener('fullscreenchange', onChange);
      if (useLayout.getState().lesson === null) releaseSpan();
    };
  }, []);

  if (isBlank) {
    return (
      <button
        type="button"
        className="blank-screen"
        aria-label="The screen is blank. Show it again"
        onClick={() => setBlank(false)}
      />
    );
  }
  return (
    <div className="presenter-bar" role="group" aria-label="Presenter">
      <Button icon={ChevronLeft} label="Back (PageUp)" variant="quiet" onClick={() => click(-1)} />
      <Button
        icon={ChevronRight}
        label="Forward (PageDown)"
        variant="quiet"
        onClick={() => click(1)}
      />
      <Button
        icon={ListOrdered}
        label="Algorithm (A)"
        variant="quiet"
        aria-pressed={algorithm}
        onClick={toggleAlgorithm}
      />
      <Button
        icon={Minimize}
        label="Stop presenting (Esc)"
        variant="quiet"
        onClick={stopPresenting}
      />
      {!algorithm && <span className="presenter-hint muted">← → step · B blanks</span>}
    </div>
  );
}
