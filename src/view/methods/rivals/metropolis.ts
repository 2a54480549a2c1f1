import type { GaussianProposalDetail } from '../../../methods/rivals/proposal-ring';
import { arrow, polyline } from '../../draw/pen';
import { drawVerdict, key, rivalDrawing, VERDICTS, type Step } from './marks';

function draw(step: Step<GaussianProposalDetail>): void {
  const { pen, figure, detail, path, place } = step;
  const head = 6 * figure.unit;
  const [centre, proposal] = path.slice(-2);
  step.dots('particles', place(detail.walkers), 3);
  step.line('ink', 1, () => polyline(pen, place(detail.ring)), 0.5);
  if (path.length === 3) step.line('warning', 2, () => arrow(pen, path[0], centre, head));
  step.line('ink', 1.5, () => arrow(pen, centre, proposal, head));
  drawVerdict(step);
}

const KEY = [key('dot', 'particles', 'chains'), key('line', 'ink', 'proposal'), ...VERDICTS];

export const rwm = rivalDrawing({ draw, legend: () => KEY });
export const mala = rivalDrawing({
  draw,
  legend: () => KEY.toSpliced(1, 0, key('line', 'warning', 'drift')),
});
