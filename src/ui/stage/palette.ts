import { COLOUR_TOKENS, type Palette } from '../../view/palette';
import { useLayout, type Theme } from '../state/layout-store';

const palettes: Partial<Record<Theme, Palette>> = {};

/** The style sheet's colours in the current theme, for drawing on a canvas. */
export function readPalette(): Palette {
  return (palettes[useLayout.getState().theme] ??= measure());
}

// A custom property keeps light-dark() as text, so each is resolved as some element's colour.
function measure(): Palette {
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.forcedColorAdjust = 'none';
  const entries = COLOUR_TOKENS.map((token) => {
    probe.style.color = `var(--${token})`;
    return [
      token,
      getComputedStyle(probe)
        .color.match(/[\d.]+/g)!
        .slice(0, 3)
        .map(Number),
    ];
  });
  probe.remove();
  return Object.fromEntries(entries);
}
