import type { Look } from '../../view/dimensions/sight';
import { readPalette } from '../stage/palette';

let font: string | undefined;

export const lookNow = (unit: number): Look => ({
  palette: readPalette(),
  font: (font ??= getComputedStyle(document.body).fontFamily),
  unit,
});
