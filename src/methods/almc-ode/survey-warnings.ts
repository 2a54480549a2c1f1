import { brief } from '../../numerics/brief';
import { sum } from '../../numerics/sums';
import type { RunWarning } from '../../sampler/run-types';
import type { Peaks } from '../../targets/peaks/find-peaks';
import type { FittedAnneal } from './fitted-path';
import { noiseWarnings } from './noise-warnings';
import { moreParticles } from './remedies';
import { isBeyondJumps } from './survey/pilot';
import type { Survey } from './survey/survey';

/** Beyond this, an error of 0.15 in log Z is no longer rare. Twice it serves endless modes. */
const LARGEST_STANDARD_ERROR = 0.05;
const FROZEN_SHARE = 0.03;
/** The share of proposals that even a healthy particle may see refused. */
const USUAL_REFUSAL = 0.6;
const REWRITE =
  'If it is a funnel or a bent ridge, write it in coordinates that straighten it. Check too that its integral is finite.';

function rarePeaks({ peaks, list, climbs }: Peaks, logMass: number): RunWarning[] {
  if (list !== 'open') return [];
  const rare = peaks.filter((peak) => peak.climbs === 1 && peak.logMass > logMass - 7);
  const share = Math.min(1, sum(rare.map((peak) => Math.exp(peak.logMass - logMass))));
  if (share < 0.03) return [];
  const message = `Of ${climbs} climbs, only one each reached ${rare.length} of the peaks, which hold about ${brief(100 * share)}% of the mass. Others like them may have been missed: compare log Z across seeds, and trust the highest.`;
  return [{ code: 'hidden-modes', message }];
}

/** How the particles behaved over the steps at λ = 1, where nothing should change but who is where. */
function settling({ settled, proposals }: FittedAnneal) {
  const [first, last] = [settled[0], settled.at(-1)];
  if (!last || settled.length < 2) return { frozen: 0, drift: 0, doubt: Infinity };
  const changes = last.logRatios.map((value, i) => value - first.logRatios[i]);
  const drift = sum(changes) / changes.length;
  const doubt = Math.sqrt(sum(changes.map((value) => (value - drift) ** 2))) / changes.length;
  const still = changes.filter((value) => value === 0).length / changes.length;
  const unlucky = USUAL_REFUSAL ** (proposals * (settled.length - 1));
  return { frozen: still - unlucky, drift, doubt };
}

/** Reasons to doubt a self-tuned anneal. Most rest on evidence that does not share its fit. */
export function surveyWarnings(
  found: Survey,
  annealed: FittedAnneal,
  logOffset: number,
): RunWarning[] {
  const { logZ, logZStandardError, particles } = annealed;
  const warnings = rarePeaks(found.peaks, logZ - logOffset);
  const remedy = moreParticles(particles.count, particles.dimension);
  const allowance = found.peaks.list === 'endless' && isBeyondJumps(annealed) ? 2 : 1;
  const { frozen, drift, doubt } = settling(annealed);
  if (frozen > FROZEN_SHARE) {
    const message = `${brief(100 * frozen)}% of the particles are frozen: the density is too narrow where they are for any step to be accepted. ${REWRITE}`;
    warnings.push({ code: 'frozen-particles', message });
  } else if (
    found.isStillRising ||
    logZ >
      found.pilot.logZ + 4 * Math.hypot(logZStandardError, found.pilot.logZStandardError) + 0.15 ||
    drift > 4 * doubt + 0.05
  ) {
    const message = `log Z was still climbing when the run ended: particles keep finding mass that the reference lacks, so the tails are probably short. ${REWRITE}`;
    warnings.push({ code: 'still-climbing', message });
  }
  // More particles would mend neither of those.
  if (warnings.some(({ code }) => code !== 'hidden-modes')) return warnings;
  warnings.push(...noiseWarnings(annealed, allowance * LARGEST_STANDARD_ERROR));
  if (logZ + 3 * logZStandardError + 0.08 < found.leastLogZ) {
    const message = `A pilot run found more mass than this run holds: its log Z was at least ${brief(found.leastLogZ - logZ)} higher. ${remedy.label}.`;
    warnings.push({ code: 'missing-mass', message, remedy });
  }
  return warnings;
}
