import { useEffect, useRef, type KeyboardEvent } from 'react';
import { LIMITS } from '../../scene/limits';
import { shifted, type Viewport } from '../../view/viewport';
import { useScene } from '../state/scene-store';
import { useStage } from '../state/stage-store';
import { Button } from '../widgets/Button';
import { dragFrom } from './drag';
import { addMode, editableModes, editModes, useSelectedMode } from './editing-store';
import { newMode, roundedTo, type Mode } from './mixture-edits';
import { ModeHandle, ModeRing } from './ModeHandle';
import { ModeKnobs } from './ModeKnobs';
import './overlay.css';

/** The handles that edit a 2-D mixture. */
export function StageOverlay({ viewport }: { viewport: Viewport }) {
  const modes = useScene(({ scene }) => editableModes(scene));
  const isUpright = useStage(({ axes }) => axes[0] === 0);
  return modes && isUpright ? <Handles modes={modes} viewport={viewport} /> : null;
}

function Handles({ modes, viewport }: { modes: Mode[]; viewport: Viewport }) {
  const svg = useRef<SVGSVGElement>(null);
  const selected = useSelectedMode(modes);
  const { plot, box, pixelsPerUnit } = viewport;

  // A wide mode must not cover the narrow ones inside it.
  const widestFirst = [...modes.keys()].sort((a, b) => modes[b].sd - modes[a].sd);

  /** Whatever part of the stage was pressed, the keys then act on the selected mode. */
  function focusSelected() {
    svg.current
      ?.querySelector<SVGGElement>('.mode-handle.selected')
      ?.focus({ preventScroll: true });
  }

  function addAt(clientX: number, clientY: number) {
    const { left, top } = svg.current!.getBoundingClientRect();
    const place = [viewport.dataX(clientX - left + plot.x), viewport.dataY(clientY - top + plot.y)];
    const mean = place.map((value) => roundedTo(1 / pixelsPerUnit, value));
    addMode(newMode(modes, mean));
  }

  function pan(right: number, down: number) {
    useStage.setState({ camera: shifted(box, -right / pixelsPerUnit, down / pixelsPerUnit) });
  }

  // On a narrow page the button that led here is far below the stage.
  useEffect(() => void svg.current?.scrollIntoView({ block: 'nearest' }), []);

  function finishOnEscape(event: KeyboardEvent) {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    editModes(false);
  }

  return (
    <>
      <svg
        ref={svg}
        className="mode-handles"
        role="group"
        aria-label="Modes of the mixture"
        viewBox={`${plot.x} ${plot.y} ${plot.width} ${plot.height}`}
        style={{ left: plot.x, top: plot.y, width: plot.width, height: plot.height }}
        onKeyDown={finishOnEscape}
        onClick={focusSelected}
      >
        <rect
          className="mode-ground"
          {...plot}
          onPointerDown={(event) => dragFrom(event, pan, () => addAt(event.clientX, event.clientY))}
        />
        {widestFirst.map((index) => (
          <ModeRing key={index} {...{ modes, index, viewport }} isSelected={index === selected} />
        ))}
        {modes.map((_, index) => (
          <ModeHandle key={index} {...{ modes, index, viewport }} isSelected={index === selected} />
        ))}
        <ModeKnobs modes={modes} index={selected} viewport={viewport} />
      </svg>
      <div className="stage-note">
        {modes.length < LIMITS.modes
          ? 'Click to add a mode.'
          : `${LIMITS.modes} modes is the limit.`}
        <Button onClick={() => editModes(false)}>Done</Button>
      </div>
    </>
  );
}
