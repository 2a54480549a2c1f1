import { write, type Pen } from '../draw/pen';
import { drawMark, markOf, setInk, type Mark } from './marks';
import { describeColours, describeLayer, figureNote } from './notes';
import type { Panel } from './panels';
import type { Look, Sight } from './sight';

const LINE = 17;
const MARGIN = 12;

export interface Key {
  height: number;
  draw(pen: Pen, top: number): void;
}

/** The key and the caption for a figure that leaves the page, in lines that fit its width. */
export function keyOf(
  sight: Sight,
  look: Look,
  panels: Panel[],
  width: number,
  measure: (text: string) => number,
): Key {
  const { layers, modes } = sight;
  const placed: { text: string; x: number; row: number; mark?: Mark }[] = [];
  let [x, row] = [MARGIN, 0];
  function add(text: string, mark?: Mark) {
    const length = measure(text) + (mark ? 26 : measure(' '));
    if (x > MARGIN && x + length > width - MARGIN) [x, row] = [MARGIN, row + 1];
    const last = placed.at(-1);
    if (!mark && last && !last.mark && last.row === row) last.text += ` ${text}`;
    else placed.push({ text, x, row, mark });
    x += length;
  }

  const entry = (text: string, layer: number, label: number) =>
    add(text, markOf(sight, look.palette, layer, label));
  if (layers[0]?.labels && modes.length > 1) modes.forEach(({ label }, at) => entry(label, 0, at));
  if (layers[0]?.labels?.includes(-1)) entry('in no mode', 0, -1);
  if (layers[1]) entry(describeLayer(layers[1]), 1, 0);
  if (x > MARGIN) [x, row] = [MARGIN, row + 1];
  const drawn = layers[0] ? `Shown: ${describeLayer(layers[0])}.` : '';
  const picked =
    sight.mode === null ? '' : `Selected: ${modes[sight.mode]?.label ?? 'in no mode'}.`;
  const words = [sight.caption, drawn, picked, describeColours(sight), figureNote(sight, panels)];
  for (const word of words.join(' ').trim().split(/ +/)) add(word);

  return {
    height: (row + 1) * LINE + MARGIN,
    draw(pen, top) {
      for (const { text, x, row, mark } of placed) {
        const y = top + (row + 0.5) * LINE;
        write(pen, look, text, [mark ? x + 12 : x, y], { align: 'left', colour: look.palette.ink });
        if (!mark) continue;
        setInk(pen, mark.colour, 1, 1.25);
        drawMark(pen, mark.shape, [x + 4, y], 3.5);
      }
    },
  };
}
