// Right shares are no success if the points are wrong within the modes. Each `wrong…`
// function gives the end of a sentence that says how, or nothing.
import type { ExactAnswers } from '../targets/exact/exact';
import type { ChainReport, Metric, Score, Verdict } from './score-types';
import type { Misfit } from './shape';

/** Even in one dimension, chance gives six times the floor about once in a million. */
const MOST_MEAN_FLOORS = 6;
/** The energy distance is a square, and passes this multiple about once in 100,000 at worst. */
const MOST_ENERGY_FLOORS = 20;

const floorsOf = (metric?: Metric) => (metric?.floor ? metric.value / metric.floor : NaN);

/** The start of that sentence. */
export function whatIsRight({ modes, estimate }: ExactAnswers): string {
  if (estimate?.tooManyModes) return 'The points are where the density is';
  return modes.length > 1 ? 'The shares are right' : 'The one mode is found';
}

export function wrongWidth({ modeWidth }: Score['metrics'], coordinates: number) {
  const width = floorsOf(modeWidth);
  const allowed = Math.log(1.2) + 4 / Math.sqrt(2 * coordinates);
  if (!(Math.abs(Math.log(width)) > allowed)) return undefined;
  return `the modes are too ${width < 1 ? 'narrow' : 'wide'}: ${width.toFixed(2)} times their true width`;
}

/** As when the points crowd into one arm of a banana. */
export function wrongMean({ meanError }: Score['metrics']) {
  const floors = floorsOf(meanError);
  if (!(floors > MOST_MEAN_FLOORS)) return undefined;
  return `the mean is ${Math.round(floors)} times as far off as exact draws would put it`;
}

export function wrongEnergy({ energyDistance }: Score['metrics']) {
  const floors = floorsOf(energyDistance);
  if (!(floors > MOST_ENERGY_FLOORS)) return undefined;
  return `the energy distance is ${Math.round(floors)} times what exact draws would give`;
}

export function wrongShape(misfit: Misfit | undefined, truth: ExactAnswers, names?: string[]) {
  if (!misfit) return undefined;
  if (misfit.kind === 'height') {
    const where = misfit.mode === undefined ? '' : `in “${truth.modes[misfit.mode].label}” `;
    return misfit.isHigher
      ? `${where}the spread is too narrow: the density at the points is higher than at true draws`
      : `${where}the spread is too wide, or of the wrong shape: the density at the points is lower than at true draws`;
  }
  const name = names?.[misfit.coordinate] ?? `x${misfit.coordinate + 1}`;
  if (misfit.kind === 'place') return `the distribution of ${name} has the wrong place or shape`;
  const { ratio } = misfit;
  return `the spread is too ${ratio < 1 ? 'narrow' : 'wide'}: in ${name} it is ${ratio.toFixed(2)} times the true one`;
}

/** `areKnown`: the file or the caller said that the rows are chains. */
export function withChains(verdict: Verdict, chains: ChainReport, areKnown: boolean): Verdict {
  const draws = Math.round(chains.effectiveDraws).toLocaleString('en');
  if (chains.mixed) return verdict;
  const figures = `R-hat is ${chains.rhat.toFixed(2)}, and the effective size ${draws}`;
  if (!areKnown) {
    // Shares that pass as those of independent draws are right, in whatever order the rows come.
    if (verdict.level === 'good') return verdict;
    const text = `${verdict.text} If the rows are a chain, it has not mixed: ${figures}.`;
    return { ...verdict, text };
  }
  const fault = `${chains.count > 1 ? 'The chains have' : 'The chain has'} not mixed: ${figures}.`;
  return verdict.level === 'bad'
    ? { level: 'bad', text: `${verdict.text} ${fault}` }
    : { level: 'warning', text: `${fault} ${verdict.text}` };
}
