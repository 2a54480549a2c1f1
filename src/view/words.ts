import type { Frame } from '../sampler/run-types';
import { coverageShown } from './draw/target';
import type { Figure } from './figure';
import { formatCount, formatNumber, formatPercent } from './format';
import type { ColourToken } from './palette';
import type { Run } from './recording';

export interface Caption {
  title: string;
  text: string;
  /** Such as "λ = 0.2". */
  readings: string[];
}

/** What is happening at a frame, in a line. */
export function captionOf(run: Run | null, frame: Frame | undefined): Caption {
  if (run?.status === 'failed' && !frame)
    return { title: 'Stopped', text: 'The run could not start.', readings: [] };
  if (!run || !frame) return { title: 'Starting', text: 'Preparing the particles.', readings: [] };
  const isLast = frame === run.frames.at(-1);
  const found = run.modesFound[run.frames.indexOf(frame)];
  if (isLast && run.result) return doneCaption(run);
  if (frame.phase === 'chain') {
    const isBurning = frame.points?.count === 0;
    const text = isBurning
      ? 'One chain burns in; these draws are not kept.'
      : 'One chain moves along leapfrog paths.';
    return { title: 'HMC', text, readings: [`${formatPercent(frame.acceptance)} accepted`] };
  }
  if (frame.phase === 'flow') {
    const pull = run.drivers ? 'the weighted particles' : 'fresh Monte Carlo draws';
    return {
      title: run.drivers ? 'Flow' : 'MC-ODE',
      text: `New Gaussian points follow the pull of ${pull}.`,
      readings: [
        `t = ${formatNumber(frame.t, frame.t > 0.99 ? 5 : 2)}`,
        `σ = ${formatNumber(frame.sigma, 2)}`,
      ],
    };
  }
  const readings = [
    `λ = ${formatNumber(frame.lambda, 2)}`,
    `ESS ${formatPercent(frame.ess / run.scene.particles)}`,
    ...(found === undefined || !run.truth || run.truth.modes.length < 2
      ? []
      : [`${found} / ${run.truth.modes.length} modes`]),
    ...(frame.weightless > 0 ? [`${formatCount(frame.weightless)} without weight`] : []),
  ];
  if (frame.resampled)
    return {
      title: 'Resample',
      text: 'Light particles are dropped, and heavy ones copied.',
      readings,
    };
  const text =
    frame.step === 0
      ? 'Particles start as draws from the Gaussian reference.'
      : frame.lambda < 1
        ? 'Particles follow the density as it sharpens.'
        : 'The density is now the target; the particles settle.';
  return { title: 'Anneal', text, readings };
}

function doneCaption({ result, score }: Run): Caption {
  const { samples, ess, particles, logZ } = result!;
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
      ...(logZ !== null ? [`log Z = ${Number(logZ.toFixed(2)).toFixed(2).replace('-', '−')}`] : []),
    ],
  };
}

export interface LegendEntry {
  mark: 'none' | 'dot' | 'line' | 'area' | 'ring' | 'dashed-ring' | 'cross';
  colour: ColourToken;
  label: string;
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
    const { role, count } = moment.cloud;
    const isChain = moment.frame.phase === 'chain';
    const all = role === 'particles' ? run.scene.particles : run.scene.samples;
    const label = counted(count, all, isChain ? 'draws' : role);
    if (kind === 'field') {
      add('none', 'muted', label);
      add('line', 'phase-positive', 'positive phase');
      add('line', 'phase-negative', 'negative phase');
    } else {
      add('dot', role, role === 'particles' && layers.weights ? `${label}, area = weight` : label);
      if (moment.drivers) add('dot', 'particles', 'particles');
      if (moment.resampling) add('dot', 'good', 'copied');
      if (moment.resampling) add('cross', 'bad', 'dropped');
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
