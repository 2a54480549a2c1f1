import { useCallback } from 'react';
import { MOST_COORDINATES } from '../../view/dimensions/guide';
import { coordinatesThatFit, cornerPanels, type Size } from '../../view/dimensions/panels';
import type { Sight } from '../../view/dimensions/sight';
import { Button } from '../widgets/Button';
import { Popover } from '../widgets/Popover';
import { useChoices } from './choices-store';
import { PanelFigure } from './PanelFigure';

const FEWEST_COORDINATES = 2;
const SAVED_PANEL = 130;

export function CornerPlot({ sight, size }: { sight: Sight; size: Size }) {
  const { names } = sight;
  const picked = useChoices((choices) => choices.coordinates);
  const shown = picked ?? coordinatesThatFit(sight, size);
  const key = shown.join();
  const panelsOf = useCallback(
    (now: Sight, room: Size) => {
      // The picture may have reached a new target before these words have.
      const coordinates = key.split(',').map(Number);
      return cornerPanels(
        now,
        coordinates.filter((k) => k < now.names.length),
        room,
      );
    },
    [key],
  );
  function toggle(k: number) {
    const changed = shown.includes(k) ? shown.filter((other) => other !== k) : [...shown, k];
    useChoices.setState({ coordinates: changed.sort((a, b) => a - b) });
  }

  const chooser = (
    <Popover label={`${shown.length} of ${names.length} coordinates`} variant="plain">
      <p className="muted">
        Pick {FEWEST_COORDINATES} to {MOST_COORDINATES}. The page picks those that part the modes,
        then the correlated and the skewed.
      </p>
      <Button aria-pressed={!picked} onClick={() => useChoices.setState({ coordinates: null })}>
        Let the page pick
      </Button>
      <div className="coordinate-choices">
        {names.map((name, k) => (
          <label key={k}>
            <input
              type="checkbox"
              checked={shown.includes(k)}
              disabled={
                shown.length === (shown.includes(k) ? FEWEST_COORDINATES : MOST_COORDINATES)
              }
              onChange={() => toggle(k)}
            />
            {name}
          </label>
        ))}
      </div>
    </Popover>
  );
  return (
    <PanelFigure
      title="Corner plot"
      fileName="corner"
      description={`Corner plot of ${shown.map((k) => names[k]).join(', ')}`}
      savedSide={Math.max(640, 70 + SAVED_PANEL * shown.length)}
      tools={chooser}
      {...{ sight, size, panelsOf }}
    />
  );
}
