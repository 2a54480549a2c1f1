import type { Quantity } from '../methods/method';
import { METHODS } from '../methods/methods';
import { showsCrowd } from './draw/crowd';
import { coverageShown } from './draw/target';
import type { Figure } from './figure';
import { formatCount, formatEstimate, formatPercent, formatQuantity } from './format';
import type { LegendEntry } from './methods/method-drawing';
import { METHOD_DRAWINGS } from './methods/method-drawings';
import type { ColourToken } from './palette';
import type { Run, Step } from './recording';

export interface Caption {
  title: string;
  text: string;
  /** Such as "λ = 0.2". */
  readings: string[];
}

/** What is happening at a frame, in a line. */
export function captionOf(run: Run | null, frame: Step | undefined): Caption {
  if (run?.status === 'failed' && !frame)
    return { title: 'Stopped', text: 'The run could not start.', readings: [] };
  if (!run || !frame) return { title: 'Starting', text: 'Preparing the particles.', readings: [] };
  const isLast = frame === run.frames.at(-1);
  const found = run.modesFound[run.frames.indexOf(frame)];
  if (isLast && run.result) return doneCaption(run);
  const { title, text, readings } = METHODS[run.method].caption(frame, run.scene);
  const modeCount = run.truth?.modes.length ?? 0;
  const modes = frame.phase === 'anneal' && found !== undefined && modeCount > 1;
  return {
    title,
    text,
    readings: [...readings.map(readingOf), ...(modes ? [`${found} / ${modeCount} modes`] : [])],
  };
}

/** "λ = 0.2", "ESS 57%", "80% accepted" or "3 without weight". */
function readingOf(quantity: Quantity): string {
  const [{ label, as }, value] = [quantity, formatQuantity(quantity)];
  if (as === 'number' || as === 'text') return `${label} = ${value}`;
  return /^[a-z]{2}/.test(label) ? `${value} ${label}` : `${label} ${value}`;
}

function doneCaption({ result, score }: Run): Caption {
  const { samples, ess, particles, logZ, logZStandardError } = result!;
  const coverage = score?.coverage;
  const modes =
    coverage && coverage.modeCount > 1
      ? ` reach ${coverage.modesFound} of ${coverage.modeCount} modes`
      : '';
  return {
    title: 'Done',
    text: `${formatCount(samples.count)} samples${modes}.`,
    readings: [
      ...(ess !== null && particles ? [`ESS ${formatPercent(ess / particles.count)}`] : []),
      ...(logZ !== null ? [`log Z = ${formatEstimate(logZ, logZStandardError, 2)}`] : []),
    ],
  };
}

/** A key to what is on the stage now. It states when only a subset of the points is drawn. */
export function legendOf(figure: Figure): LegendEntry[] {
  const { kind, moment, run, imported, options, density, backdrop } = figure;
  const { layers } = options;
  const entries: LegendEntry[] = [];
  const add = (mark: LegendEntry['mark'], colour: ColourToken, label: string) =>
    entries.push({ mark, colour, label });
  const counted = (drawn: number, all: number, name: string) =>
    `${drawn < all ? `${formatCount(drawn)} of ` : ''}${formatCount(all)} ${name}`;
  if (run && moment) {
    const { role, count, logWeights } = moment.cloud;
    const drawing = METHOD_DRAWINGS[run.method];
    const { name, total } = drawing.points?.(figure) ?? { name: role, total: run.scene.samples };
    const label = showsCrowd(figure)
      ? `${formatCount(total)} ${name}, ${formatCount(count)} also ${kind === 'field' ? 'traced' : 'as dots'}`
      : counted(count, total, name);
    if (kind === 'field') {
      add('none', 'muted', label);
      add('line', 'phase-positive', 'positive phase');
      add('line', 'phase-negative', 'negative phase');
    } else {
      add('dot', role, logWeights && layers.weights ? `${label}, area = weight` : label);
      entries.push(...(drawing.legend?.(figure) ?? []));
    }
  }
  if (imported)
    add(
      kind === 'field' ? 'line' : 'dot',
      'imported',
      counted(imported.points.count, imported.total, 'imported'),
    );
  if (kind === 'field') {
    if (layers.contours) add('area', 'truth', 'exact 5–95% of each phase');
    return entries;
  }
  const isTarget = (moment?.lambda ?? 1) === 1;
  if (density && (layers.density || kind === 'landscape') && !moment?.resampling)
    add('area', 'density', isTarget ? 'target density' : 'annealed density');
  if (!isTarget && layers.contours && backdrop?.contours.length) add('line', 'truth', 'target');
  const statuses = coverageShown(figure)?.modes.map(({ status }) => status) ?? [];
  if (statuses.includes('missed')) add('ring', 'bad', 'missed mode');
  if (statuses.includes('underweight')) add('dashed-ring', 'warning', 'too few');
  return entries;
}
