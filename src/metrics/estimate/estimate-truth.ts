import { pointAt, type Points } from '../../numerics/points';
import { sum } from '../../numerics/sums';
import { createBreather } from '../../sampler/breather';
import type { ExactAnswers } from '../../targets/exact/exact';
import { shape } from '../../targets/peaks/shape';
import type { Target } from '../../targets/target';
import { checkedCloud, type Cloud } from '../cloud';
import { freeing } from '../user-density';
import { percent } from '../verdict';
import { answersFrom, drawFrom } from './answers';
import { chartModes } from './chart-modes';
import { survey, type SurveyOptions } from './survey';

/** Draws that are climbed from. A mode needs five, so one of 1% is listed 99 times in 100. */
const CLIMBED_DRAWS = 1200;
/** A peak that seems to hold this share is too heavy to overlook. */
const HEAVY = 0.02;
const FEWEST_CLIMBS = 2;

const rowsOf = (points: Points) =>
  Array.from({ length: points.count }, (_, i) => pointAt(points, i));

/** Modes, shares and draws from a self-tuned run, which knows only the density and its gradient. */
export async function estimateTruth(target: Target, options: SurveyOptions): Promise<ExactAnswers> {
  const { particles, peaks, warnings, logZ, ...figures } = await survey(target, options);
  const cloud = checkedCloud(particles, target.dimension);
  const draws = spreadOver(cloud);
  const chart = await chartModes(target, draws, createBreather(options.signal));
  const { answers, order } = answersFrom(target, cloud, chart);
  const shareOf = (logMass: number) => Math.exp(logMass + target.logOffset - logZ);

  const doubts = [...warnings];
  const ends = chart ? peaks.map((peak) => ({ ...peak, mode: chart.follow(peak.x).mode })) : [];
  const modes = answers.modes.map((mode, at) => {
    // Climbs down a funnel stall anywhere, and with one mode there is nowhere else for them to be.
    const own = ends.filter(
      (end) => end.mode === order[at] || (order.length === 1 && !chart?.peaks[order[0]]),
    );
    const shareError = Math.sqrt(
      Math.max(0, mode.share * (1 - mode.share)) / figures.effectiveSize,
    );
    return { ...mode, climbs: sum(own.map(({ climbs }) => climbs)), shareError };
  });
  const lost = ends.find(({ mode, logMass }) => mode < 0 && shareOf(logMass) > HEAVY);
  if (lost) doubts.push('Climbs found a heavy peak that the survey’s draws do not reach.');
  const rare = modes.find(({ share, climbs }) => share > HEAVY && climbs < FEWEST_CLIMBS);
  if (rare && modes.length > 1) {
    doubts.push(
      `“${rare.label}” holds ${percent(rare.share)} of the mass, yet ${rare.climbs ? 'only one' : 'no'} climb reached it, so others may be missing.`,
    );
  }

  const toFree = freeing(target);
  return {
    ...answers,
    logZ,
    modes,
    estimate: { ...figures, logZ, doubts, tooManyModes: !chart },
    // The quick sorter may give a mode one point from another's tail. A climb settles it.
    rivalOf(x) {
      const mode = chart ? order.indexOf(chart.follow(toFree(x)!).mode) : -1;
      return mode === answers.modeOf(x) ? -1 : mode;
    },
    isUncharted(x) {
      const free = toFree(x);
      if (!chart || !free || target.logDensity(free) === -Infinity) return false;
      const { mode, top } = chart.follow(free);
      if (mode >= 0) return false;
      return shareOf(shape(target, { ...top, height: target.logDensity(top.x) }).logMass) > HEAVY;
    },
  };
}

/** Different draws, in proportion to their weights. A repeat would be its own nearest neighbour. */
function spreadOver(cloud: Cloud): Float64Array[] {
  const distinct = new Map(rowsOf(drawFrom(cloud, 3 * CLIMBED_DRAWS, 0)).map((x) => [x.join(), x]));
  return [...distinct.values()].slice(0, CLIMBED_DRAWS);
}
