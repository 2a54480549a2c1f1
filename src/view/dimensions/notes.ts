import { formatCount } from '../format';
import { dotsAllowed } from './draw-dots';
import { DISTINCT_MARKS } from './marks';
import type { Panel } from './panels';
import { isVisible } from './sample';
import { along, type Layer, type Sight } from './sight';

const NOUNS = { particles: 'particles', samples: 'samples', imported: 'imported points' };

/** "400 samples", "400 of 2,000 particles" or "12 selected of 400 samples". */
export function describeLayer({ role, sample, total, chosen }: Layer): string {
  const part = sample.count < total ? `${formatCount(sample.count)} of ` : '';
  const all = `${part}${formatCount(total)} ${sample.isWeighted ? 'weighted ' : ''}${NOUNS[role]}`;
  return chosen ? `${formatCount(chosen.reduce((a, b) => a + b, 0))} selected from ${all}` : all;
}

export function describeColours({ truth, modes, isByDestination }: Sight): string {
  if (!truth) return 'No modes are listed for this target, so the points have one colour.';
  const kind = truth === 'exact' ? 'mode' : 'estimated mode';
  if (modes.length < 2) return `This target has one ${kind}.`;
  const repeats =
    modes.length > DISTINCT_MARKS
      ? ` The marks repeat after ${DISTINCT_MARKS} modes: select one to see it alone.`
      : '';
  return `Colour is the ${kind} that a point ${isByDestination ? 'ends in' : 'is in'}.${repeats}`;
}

/** What a figure's marks mean, and what it leaves out. */
export function figureNote(sight: Sight, panels: Panel[]): string {
  const { guide, truth, layers, modes } = sight;
  if (panels.length === 0) return 'These directions come when the run ends.';
  const notes: string[] = [];
  if (panels[0].across.axis >= 0) {
    if (truth && guide)
      notes.push(`The thin outline is ${truth === 'exact' ? 'exact' : 'the survey’s'} draws.`);
  } else {
    const [first, second] = guide!.directions.map(({ separates }) => separates);
    if (!first) notes.push('With no modes to separate, these are the two widest directions.');
    else if (!second) notes.push('The modes lie along A. B is the widest direction left.');
    if (first && modes.length > 1) notes.push(`Rings are the ${truth} modes.`);
    notes.push(`A unit is one sd${first ? ' within a mode' : ''}.`);
  }
  const most = dotsAllowed(panels);
  if (layers.some(({ sample }) => sample.count > most))
    notes.push(`A panel draws about ${formatCount(most)} points.`);
  if (layers.some(({ sample }) => sample.isWeighted)) notes.push('Area is weight.');
  const isCut = ({ across: { axis, range }, up }: Panel) =>
    [{ axis, range }, ...(up ? [up] : [])].some((side) =>
      layers.some(({ sample }) =>
        along(sample, side.axis, guide).values.some(
          (value, i) => (value < side.range[0] || value > side.range[1]) && isVisible(sample, i),
        ),
      ),
    );
  if (panels.some(isCut)) notes.push('Outliers sit on the edge.');
  return notes.join(' ');
}
