import { useEffect, useRef } from 'react';
import { drawMark, markOf, setInk, type Mark } from '../../view/dimensions/marks';
import { describeColours, describeLayer } from '../../view/dimensions/notes';
import type { Sight } from '../../view/dimensions/sight';
import { modeShares } from '../../view/dimensions/statistics';
import { formatPercent } from '../../view/format';
import { readPalette } from '../stage/palette';
import { toggleMode, useChoices } from './choices-store';

const SWATCH_PIXELS = 36;

function Swatch({ colour, shape }: Mark) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const pen = canvas.current!.getContext('2d', { willReadFrequently: true })!;
    pen.clearRect(0, 0, SWATCH_PIXELS, SWATCH_PIXELS);
    setInk(pen, colour, 1, 4);
    drawMark(pen, shape, [SWATCH_PIXELS / 2, SWATCH_PIXELS / 2], SWATCH_PIXELS / 3);
  }, [colour, shape]);
  return <canvas ref={canvas} width={SWATCH_PIXELS} height={SWATCH_PIXELS} aria-hidden />;
}

/** Each mode's mark and its share of the points. Pressing one selects it in every figure. */
export function ModeKey({ sight }: { sight: Sight }) {
  const { modes, layers, truth } = sight;
  const selected = useChoices((choices) => choices.mode);
  const palette = readPalette();
  const shares = layers.map(
    ({ sample, labels }) => labels && modeShares(sample, labels, modes.length),
  );
  const entries = [
    ...modes.map(({ label, share }, mode) => ({ label, mode, truly: formatPercent(share) })),
    { label: 'In no mode', mode: -1, truly: '' },
  ];
  return (
    <div className="mode-key">
      {truth && layers.length > 0 && (
        <div role="group" aria-label="Modes">
          {entries.map(({ label, mode, truly }) => (
            <button
              key={mode}
              type="button"
              className="button quiet"
              title={truly && `Its ${truth} share is ${truly}.`}
              aria-pressed={mode === selected}
              onClick={() => toggleMode(mode)}
            >
              <Swatch {...markOf(sight, palette, 0, mode)} />
              <span>{label}:</span>{' '}
              {shares.map((own, layer) => (
                <span key={layer} className={layer ? 'share imported' : 'share'}>
                  {own ? formatPercent(own.at(mode)!) : '–'}
                  {layer > 0 && <span className="visually-hidden"> of those imported</span>}{' '}
                </span>
              ))}
            </button>
          ))}
        </div>
      )}
      <p className="muted">{describeColours(sight)}</p>
      {layers[1] && (
        <p className="imported">
          <Swatch {...markOf(sight, palette, 1, 0)} /> {describeLayer(layers[1])}
        </p>
      )}
    </div>
  );
}
